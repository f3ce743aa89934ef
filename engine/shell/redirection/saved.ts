// Undoing redirections.
import type { Process } from '../../kernel/process.ts'
import { each, type Task } from '../../kernel/task.ts'
import type { Command } from '../../syntax/tree.ts'
import type { Shell } from '../shell.ts'

export const LOWEST_PRIVATE_DESCRIPTOR = 10

/** What a shell remembers of the redirections in force, besides the descriptors themselves. */
export interface Redirections {
  /** Whether stdin is a pipeline's or a compound command's, which in some shells a background job may then read. */
  readonly hasInput: boolean
  /** The stage whose stdin is its pipeline's pipe. */
  readonly pipedInto?: Command
  /** The descriptors that `exec` opened, in a shell that keeps those from programs. */
  readonly withheld: readonly number[]
}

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

/** Undoes, in a subshell, the redirections of the commands that its ancestors are running. */
export function restoreInherited(shell: Shell): void {
  const { descriptors } = shell.process
  for (let outer = shell.parent; outer; outer = outer.parent)
    for (const { descriptor, at } of [...(copiesByShell.get(outer) ?? [])].reverse()) {
      const file = at === undefined ? undefined : descriptors.find(at)
      if (file) descriptors.set(descriptor, file)
    }
}

/** As in real shells, the copies are descriptors themselves: a subshell inherits them, and they keep pipes open. */
export class SavedDescriptors {
  private readonly copies: Copy[] = []
  /** The processes that copy to or from several files for zsh's multiple redirections. */
  readonly copiers: Process[] = []
  private before: Redirections

  constructor(private readonly shell: Shell) {
    this.before = shell.redirections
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

  /** Where the file is that a descriptor had at first. */
  originalOf(descriptor: number): number {
    return this.copies.find((copy) => copy.descriptor === descriptor)?.at ?? descriptor
  }

  restore(): void {
    // To undo a redirection on its way out, bash leaves the calls too.
    this.shell.traps.failedIn = undefined
    const { descriptors } = this.shell.process
    for (const { descriptor, at, closeOnExec } of this.copies.toReversed()) {
      if (at === undefined) descriptors.close(descriptor)
      else descriptors.set(descriptor, descriptors.get(at), closeOnExec)
    }
    this.discard()
  }

  /** Makes the redirections permanent, as `exec` does. */
  keep(): void {
    this.withhold(this.copies.map(({ descriptor }) => descriptor).filter((descriptor) => descriptor > 2))
    this.copiers.length = 0
    this.discard()
  }

  /** For descriptors that outlast the command, which the Korn shells keep from the programs that they start. */
  withhold(opened: number[]): void {
    const { shell, before } = this
    if (opened.length && shell.rules.execDescriptorsAreWithheld)
      this.before = { ...before, withheld: [...new Set([...before.withheld, ...opened])] }
  }

  private discard(): void {
    for (const copy of this.copies.splice(0)) {
      if (copy.at !== undefined) this.shell.process.descriptors.close(copy.at)
      copiesByShell.get(this.shell)?.delete(copy)
    }
    this.shell.redirections = this.before
  }

  /** Call after `restore`, so that the files are complete before the next command reads them. */
  waitForCopiers(): Task<void> {
    return each(this.copiers, (copier) => this.shell.process.waitFor(copier))
  }
}
