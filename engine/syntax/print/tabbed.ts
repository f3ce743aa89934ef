// What the printers of zsh and mksh share: both indent with tabs, and can put everything on one line.
import type { Bytes } from '../../text/bytes.ts'
import type { Command, If } from '../tree.ts'
import type { Lines } from './common.ts'

export abstract class TabbedPrinter {
  protected abstract readonly lines: Lines

  print(command: Command): Bytes {
    this.command(command)
    return this.lines.finish()
  }

  protected abstract command(command: Command): void

  /** A keyword and the list that it tests. */
  protected abstract condition(keyword: string, list: Command): void

  protected block(opener: string, body: Command, closer: string): void {
    this.lines.add(opener)
    this.lines.indented(() => {
      this.lines.newline(' ')
      this.command(body)
    })
    this.lines.newline()
    this.lines.add(closer)
  }

  protected ifCommand({ branches, otherwise }: If, closer: string): void {
    for (const [index, { condition, body }] of branches.entries()) {
      this.condition(index ? 'elif' : 'if', condition)
      this.lines.newline()
      this.block('then', body, '')
    }
    if (otherwise) this.block('else', otherwise, '')
    this.lines.add(closer)
  }
}
