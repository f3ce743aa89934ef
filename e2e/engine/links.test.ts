import fc from 'fast-check'
import { deflateSync } from 'fflate'
import { describe, expect, test } from 'vitest'
import {
  BLANK_DOCUMENT,
  decodeLink,
  encodeLink,
  exportDocument,
  importDocument,
  readSavedFile,
} from '../../dist/lib/index.js'
import stored from '../fixtures/format-1.json'

const seeded = { seed: 1, numRuns: 200 }
const { document } = stored[0]

describe('format 1 opens for ever', () => {
  test.each(stored)('$name', ({ link, exported, document }) => {
    expect(decodeLink(link)).toEqual({ document })
    expect(importDocument(exported)).toEqual({ document })
  })
})

describe('links', () => {
  test('any text survives a link and an export', () => {
    const text = fc.string({ unit: fc.integer({ min: 0, max: 0xffff }).map((unit) => String.fromCharCode(unit)) })
    fc.assert(
      fc.property(text, text, (script, name) => {
        const changed = { ...document, script, files: [{ name, content: script }], env: [[name, script]] }
        expect(decodeLink(`#${encodeLink(changed)}`)).toEqual({ document: changed })
        expect(importDocument(exportDocument(changed))).toEqual({ document: changed })
      }),
      seeded,
    )
  })

  test('a ten-line script fits in about 400 characters', () => {
    const script = `#!/bin/bash
set -euo pipefail
total=0
for file in /var/log/*.log; do
  grep -c ERROR "$file" | while read -r count; do
    total=$((total + count))
    echo "$file has $count errors"
  done
done
echo "There were $total errors in all" >&2
`
    expect(encodeLink({ ...BLANK_DOCUMENT, script }).length).toBeLessThan(350)
  })

  test('every shortened link is said to be cut off', () => {
    const link = encodeLink(document)
    for (let length = 2; length < link.length; length++)
      expect(decodeLink(link.slice(0, length)).problem, `at ${length}`).toBe('cut-off')
  })

  test('a changed or dropped character is said to be damage', () => {
    const link = encodeLink(document)
    for (let at = 8; at < link.length - 5; at++) {
      expect(decodeLink(link.slice(0, at) + (link[at] === 'A' ? 'B' : 'A') + link.slice(at + 1)).problem).toBe(
        'damaged',
      )
      expect(decodeLink(link.slice(0, at) + link.slice(at + 1)).problem).toBe('damaged')
    }
  })

  test('punctuation after a link is ignored', () => {
    expect(decodeLink(`${encodeLink(document)}).`)).toEqual({ document })
  })

  test('a newer version is named', () => {
    expect(decodeLink('v2.anything')).toEqual({ problem: 'newer', message: expect.stringContaining('format 2') })
    expect(importDocument('{"shellscope": 3}').problem).toBe('newer')
  })

  test('decompression is capped', () => {
    const script = 'x'.repeat(5 << 20)
    expect(encodeLink({ script })).toBeUndefined()
    const payload = Buffer.from(deflateSync(Buffer.from(JSON.stringify({ script })))).toString('base64url')
    const hash = [...payload].reduce((sum, letter) => Math.imul(sum ^ letter.charCodeAt(0), 0x01000193), 0x811c9dc5)
    const link = `v1.${payload.length.toString(36)}.${payload}.${(hash >>> 0).toString(36).slice(-4)}`
    expect(decodeLink(link).problem).toBe('oversized')
  })

  test('a field of the wrong kind is named', () => {
    expect(decodeLink(encodeLink({ shell: 'fish' })).message).toContain('"shell"')
  })

  test('no text makes opening throw', () => {
    const link = fc
      .tuple(fc.constantFrom('', 'v1.', 'v1.5.', '{"shellscope":1,'), fc.string())
      .map((parts) => parts.join(''))
    fc.assert(
      fc.property(link, (text) => {
        expect(decodeLink(text)).toHaveProperty('message')
        expect(importDocument(text)).toHaveProperty('message')
      }),
      seeded,
    )
  })
})

describe('files as people save them', () => {
  const text = 'echo “café” €\n'
  const utf16 = (prefix) => Buffer.from(prefix + text, 'utf16le')

  test.each([
    ['a byte-order mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16', utf16('\ufeff')],
    ['UTF-16', utf16('\ufeff').swap16()],
    ['UTF-16', utf16('')],
    ['Windows-1252', Buffer.from('echo \x93caf\xe9\x94 \x80\n', 'latin1')],
  ])('%s opens as its text, and the user is told', (encoding, bytes) => {
    const { conversion, ...rest } = readSavedFile('a.sh', bytes)
    expect(rest).toEqual({ text, hasCarriageReturns: false })
    expect(conversion).toMatch(new RegExp(`${encoding}.*real shell would get other bytes`))
  })

  test('CRLF is kept', () => {
    expect(readSavedFile('a.sh', Buffer.from('a\r\n'))).toEqual({ text: 'a\r\n', hasCarriageReturns: true })
  })

  test('a binary or oversized file is refused with the reason', () => {
    expect(readSavedFile('a.png', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1')).refusal).toMatch(/not text/)
    expect(readSavedFile('big', Buffer.alloc((1 << 20) + 1, 'a')).refusal).toMatch(/1 MiB/)
  })
})
