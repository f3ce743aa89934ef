// Changing what a run is given: its files, its signals, and the runs before it.
import { MAX_EARLIER_RUNS } from '../../engine/index.ts'
import { SCRIPT_NAME, setupOf, type TextFile } from './document.ts'
import { changeScenario, type State, useStore } from './store.ts'

const { getState, setState } = useStore

const isTaken = (name: string): boolean => name === SCRIPT_NAME || getState().files.some((file) => file.name === name)

function freeName(wanted: string): string {
  let name = wanted
  for (let number = 2; isTaken(name); number++) name = wanted.replace(/(\.\w+)?$/, `-${number}$1`)
  return name
}

export const showFile = (openFile: string): void => setState({ openFile })

/** It never replaces a file: a name that is taken gets a number. */
export function addFile({ name: wanted, content }: TextFile): void {
  const name = freeName(wanted)
  changeScenario({ files: [...getState().files, { name, content }] })
  showFile(name)
}

/** Gives the reason where the name cannot be used. */
export function renameFile(from: string, name: string): string | undefined {
  if (name === from) return undefined
  if (!name || name.endsWith('/')) return 'A file needs a name.'
  if (isTaken(name)) return `There is already a file named ${name}.`
  const { files, breakpoints } = getState()
  setState({
    files: files.map((file) => (file.name === from ? { ...file, name } : file)),
    breakpoints: breakpoints.map((at) => (at.file === from ? { ...at, file: name } : at)),
    openFile: name,
    step: undefined,
  })
  return undefined
}

export function deleteFile(name: string): void {
  const { files, breakpoints } = getState()
  setState({
    files: files.filter((file) => file.name !== name),
    breakpoints: breakpoints.filter(({ file }) => file !== name),
    deletedFile: files.find((file) => file.name === name),
    openFile: SCRIPT_NAME,
    step: undefined,
  })
}

export function settleDeletion(undo: boolean): void {
  const { deletedFile } = getState()
  setState({ deletedFile: undefined })
  if (undo && deletedFile) addFile(deletedFile)
}

/** The script that it replaces is kept as a file. */
export function makeScript({ name, content }: TextFile): void {
  const { files, script } = getState()
  const kept = script.trim() ? [{ name: freeName('old-script.sh'), content: script }] : []
  setState({ openFile: SCRIPT_NAME, breakpoints: [] })
  changeScenario({ script: content, files: [...files.filter((file) => file.name !== name), ...kept] })
}

export function addStandIn(program: string): void {
  const content = `#!/bin/sh
# A stand-in for ${program}. Make it print, and exit with, what the real one would.
echo "${program} was run with: $*"
exit 0
`
  addFile({ name: `/usr/local/bin/${program}`, content })
}

/** The steps before it stay as they are, so the selection does too. */
export function sendSignal(signal: string): void {
  const { signals, step } = getState()
  if (step === undefined || signals.some((each) => each.step === step && each.signal === signal)) return
  setState({ signals: [...signals, { step, signal }] })
}

export const takeBackSignal = (index: number): void =>
  changeScenario({ signals: getState().signals.toSpliced(index, 1) })

export const canRunAgain = ({ earlierRuns }: State): boolean => earlierRuns.length < MAX_EARLIER_RUNS

export const runAgainKeepingFiles = (): void =>
  changeScenario({ earlierRuns: [...getState().earlierRuns, setupOf(getState())], signals: [] })

export const forgetEarlierRuns = (): void => changeScenario({ earlierRuns: [] })
