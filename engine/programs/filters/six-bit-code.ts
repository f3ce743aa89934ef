// Three bytes as four characters, which is how both base64 and uuencode work.
import { type Bytes, fromByteArray } from '../../text/bytes.ts'

export class SixBitCode {
  private readonly values = new Uint8Array(256)

  constructor(
    private readonly alphabet: Bytes,
    private readonly filler: Bytes,
  ) {
    for (let value = 0; value < alphabet.length; value++) this.values[alphabet.charCodeAt(value)] = value
  }

  encode(data: Bytes): Bytes {
    const output = new Uint8Array(Math.ceil(data.length / 3) * 4).fill(this.filler.charCodeAt(0))
    for (let index = 0; index * 6 < data.length * 8; index++) {
      const at = (index * 6) >> 3
      const pair = (data.charCodeAt(at) << 8) | data.charCodeAt(at + 1)
      output[index] = this.alphabet.charCodeAt((pair >> (10 - ((index * 6) & 7))) & 63)
    }
    return fromByteArray(output)
  }

  /** Gives as many whole bytes as the characters hold. */
  decode(text: Bytes): Bytes {
    const output = new Uint8Array((text.length * 6) >> 3)
    for (let index = 0; index < output.length; index++) {
      const at = Math.floor((index * 8) / 6)
      const pair = (this.values[text.charCodeAt(at)] << 6) | this.values[text.charCodeAt(at + 1)]
      output[index] = pair >> (4 - ((index * 8) % 6))
    }
    return fromByteArray(output)
  }
}

export const BASE64 = new SixBitCode('ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/', '=')

export const UUCODE = new SixBitCode(
  `\`${String.fromCharCode(...Array.from({ length: 63 }, (_none, at) => at + 33))}`,
  '`',
)
