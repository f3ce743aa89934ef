// Undoing redirections.
import type { Process } from '../../kernel/process.ts'
import { each, type Task } from '../../kernel/task.ts'
import type { Shell } from '../shell.ts'

const LOWEST_PRIVATE_DESCRIPTOR = 10

interface Copy {
  descriptor: number
  /** Absent if the descriptor was closed. */
  at?: number
  closeOnExec: boolean
}

/** Where each shell keeps its copies, so that a redirection onto one of those numbers can move the copy away first. */
const copiesByShell = new WeakMap<Shell, Set<Copy>>()

/** Moves a saved copy out of the way of a descriptor that the script is about to use. */
export function vacate(shell: Shell, descriptor: number): void {
  if (descriptor < LOWEST_PRIVATE_DESCRIPTOR) return
  const { descriptors } = shell.process
  for (const copy of copiesByShell.get(shell) ?? []) {
    if (copy.at !== descriptor) continue
    copy.at = descriptors.add(descriptors.get(descriptor), LOWEST_PRIVATE_DESCRIPTOR, true)
    descriptors.close(descriptor)
  }
}

/** As in real shells, the copies are descriptors themselves: a subshell inherits them, and they keep pipes open. */
export class SavedDescriptors {
  private readonly copies: Copy[] = []
  /** The processes that copy to or from several files for zsh's multiple redirections. */
  readonly copiers: Process[] = []
  private readonly hadRedirectedInput: boolean

  constructor(private readonly shell: Shell) {
    this.hadRedirectedInput = shell.hasRedirectedInput
  }

  save(descriptor: number): void {
    if (this.copies.some((copy) => copy.descriptor === descriptor)) return
    const { descriptors } = this.shell.process
    const file = descriptors.find(descriptor)
    const at = file && descriptors.add(file, LOWEST_PRIVATE_DESCRIPTOR, true)
    const copy = { descriptor, at, closeOnExec: descriptors.closesOnExec(descriptor) }
    this.copies.push(copy)
    copiesByShell.set(this.shell, (copiesByShell.get(this.shell) ?? new Set()).add(copy))
  }

  restore(): void {
    const { descriptors } = this.shell.process
    for (const { descriptor, at, closeOnExec } of this.copies.toReversed()) {
      if (at === undefined) descriptors.close(descriptor)
      else descriptors.set(descriptor, descriptors.get(at), closeOnExec)
    }
    this.discard()
  }

  /** Makes the redirections permanent, as `exec` does. */
  discard(): void {
    for (const copy of this.copies.splice(0)) {
      if (copy.at !== undefined) this.shell.process.descriptors.close(copy.at)
      copiesByShell.get(this.shell)?.delete(copy)
    }
    this.shell.hasRedirectedInput = this.hadRedirectedInput
  }

  /** Call after `restore`, so that the files are complete before the next command reads them. */
  waitForCopiers(): Task<void> {
    return each(this.copiers, (copier) => this.shell.process.waitFor(copier))
  }
}
