// Tells which of the user's files a piece of traced code is in.
import { type Bytes, decode, encode } from '../text/bytes.ts'
import { countBelow } from './search.ts'
import type { Place, Trace, TraceSource } from './types.ts'

export const SCRIPT_NAME = 'script.sh'

export interface NamedText {
  name: string
  content: string
}

export interface FileLine {
  file: string
  line: number
}

/** `range` is in UTF-16 code units. Without it only the line is known, as the code itself is from elsewhere. */
export interface FilePlace extends FileLine {
  range?: { from: number; to: number }
}

interface KnownSource {
  file: string
  newlines: number[]
}

const baseName = (path: string): string => path.slice(path.lastIndexOf('/') + 1)

export class Sources {
  private readonly known = new Map<TraceSource, KnownSource | undefined>()
  private readonly files: { name: string; text: Bytes }[]

  constructor(
    private readonly trace: Trace,
    files: readonly NamedText[],
  ) {
    this.files = files.map(({ name, content }) => ({ name, text: encode(content) }))
    if (trace.script) this.files.push({ name: SCRIPT_NAME, text: trace.script.text })
  }

  /** Undefined for code in no file of the user's, such as a string given to `eval`. */
  lineOf({ source, start }: Place): FileLine | undefined {
    if (source.kind !== 'file') return undefined
    if (!this.known.has(source)) this.known.set(source, this.identify(source))
    const known = this.known.get(source)
    return known && { file: known.file, line: countBelow(known.newlines, start) + 1 }
  }

  placeOf(place: Place | undefined): Required<FilePlace> | undefined {
    const line = place && this.lineOf(place)
    if (!place || !line) return undefined
    const { source, start, end } = place
    const from = decode(source.text.slice(0, start)).length
    return { ...line, range: { from, to: from + decode(source.text.slice(start, end)).trimEnd().length } }
  }

  /** The text must match as well as the name: the run may have rewritten the file. */
  private identify(source: TraceSource): KnownSource | undefined {
    const isSame = ({ name, text }: { name: string; text: Bytes }): boolean =>
      baseName(name) === baseName(decode(source.name)) && text === source.text
    const file = source === this.trace.script ? SCRIPT_NAME : this.files.find(isSame)?.name
    if (file === undefined) return undefined
    return { file, newlines: [...source.text.matchAll(/\n/g)].map(({ index }) => index) }
  }
}
