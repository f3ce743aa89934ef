// The current record and its fields. Each is worked out from the other only when it is wanted.
import type { Bytes } from '../../../text/bytes.ts'
import type { Runtime } from './runtime.ts'
import { type Splitter, splitAtBlanks } from './splitting.ts'
import { Input, textSize, UNSET, type Value } from './values.ts'

const BYTES_PER_FIELD = 8
const WORK_PER_FIELD = 4
const WORK_PER_ASSIGNMENT = 48
const MISSING_FIELD = new Input('')

export class CurrentRecord {
  /** Absent after a field has changed. */
  private whole: Bytes | undefined = ''
  private fields: Bytes[] | undefined = undefined
  /** The fields that the program has assigned to, whose values keep their type. */
  private assigned: Value[] | undefined = undefined
  private assignedBytes = 0
  private splitter: Splitter = splitAtBlanks

  constructor(private readonly runtime: Runtime) {}

  get text(): Bytes {
    this.whole ??= this.runtime.join(this.split(), this.runtime.text(this.runtime.special('OFS')))
    return this.whole
  }

  set text(text: Bytes) {
    this.whole = text
    this.fields = this.assigned = undefined
    this.splitter = this.runtime.fieldSplitter
    if (!this.assignedBytes) return
    this.runtime.io.process.hold(-this.assignedBytes)
    this.assignedBytes = 0
  }

  get count(): number {
    return this.split().length
  }

  set count(count: number) {
    if (!(count >= 0)) this.runtime.fatal('NF set to negative value')
    const fields = this.split()
    this.runtime.io.budget.checkSize(count * BYTES_PER_FIELD)
    this.runtime.io.budget.work(Math.max(0, count - fields.length))
    while (fields.length < count) fields.push('')
    if (fields.length > count) fields.length = count
    if (this.assigned && this.assigned.length > count) this.assigned.length = count
    this.whole = undefined
  }

  /** Joins changed fields now, before the separator changes. */
  settle(): Bytes {
    return this.text
  }

  fieldText(index: number): Bytes {
    if (index > 0) return this.split()[index - 1] ?? ''
    return index === 0 ? this.text : this.refuse(index)
  }

  field(index: number): Value {
    const text = this.fieldText(index)
    return this.assigned?.[index - 1] ?? (text ? new Input(text) : MISSING_FIELD)
  }

  assign(index: number, value: Value): void {
    if (!(index >= 0)) this.refuse(index)
    if (index === 0) {
      this.text = this.runtime.text(value)
      return
    }
    this.runtime.io.budget.work(WORK_PER_ASSIGNMENT)
    this.count = Math.max(index, this.count)
    const fields = this.split()
    const growth = Math.max(textSize(value) - fields[index - 1].length, -this.assignedBytes)
    this.assignedBytes += growth
    this.runtime.io.process.hold(growth)
    fields[index - 1] = this.runtime.text(value)
    this.assigned ??= []
    this.assigned[index - 1] = value === UNSET ? '' : value
  }

  private refuse(index: number): never {
    this.runtime.fatal(`attempt to access field ${Number.isNaN(index) ? '-9223372036854775808' : index}`)
  }

  private split(): Bytes[] {
    if (this.fields) return this.fields
    const text = this.whole ?? ''
    this.fields = this.splitter(text)
    this.runtime.io.budget.work(text.length / 2 + this.fields.length * WORK_PER_FIELD)
    return this.fields
  }
}
