// Putting options back as they were, as zsh does when a function returns.
import type { Shell } from '../shell.ts'

/** zsh puts these back after every function. */
const ALWAYS_LOCAL = ['localoptions', 'localloops', 'printexitvalue', 'xtrace']

export interface Emulation {
  readonly name: string
  readonly options: ReadonlyMap<string, boolean>
}

const saved = new WeakSet<object>()

/** Gives a function that restores the options of this moment: all of them, or those named. */
export function rememberOptions(shell: Shell): (names?: string[]) => void {
  const { options } = shell
  const { emulation } = shell.builtinState
  return (names) => {
    for (const name of names ?? Object.keys(shell.options)) shell.setOption(name, options[name] ?? false)
    if (!names) shell.builtinState.emulation = emulation
  }
}

/** For the call of a function that was defined under `emulate -c`. */
export function enterEmulation(shell: Shell, emulation: Emulation): void {
  const { builtinState } = shell
  const outer = builtinState.stickyEmulation
  if (outer === emulation) return
  const restore = rememberOptions(shell)
  shell.onReturn?.push(() => {
    restore()
    builtinState.stickyEmulation = outer
  })
  for (const [name, on] of emulation.options) shell.setOption(name, on)
  builtinState.emulation = emulation.name
  builtinState.stickyEmulation = emulation
}

/** Call this before an option changes. */
export function saveForReturn(shell: Shell): void {
  const { onReturn } = shell
  if (!onReturn || saved.has(onReturn)) return
  if (!shell.rules.functionsKeepOptionsLocal) return
  saved.add(onReturn)
  const restore = rememberOptions(shell)
  onReturn.push(() => restore(shell.options.localoptions ? undefined : ALWAYS_LOCAL))
}
