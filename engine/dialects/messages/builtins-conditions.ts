// What `test` and `[[ ]]` say, and how `set -x` shows the latter.
import type { Bytes } from '../../text/bytes.ts'
import { kshQuote } from '../../text/quoting.ts'
import { wording } from '../define.ts'

export interface ConditionTraceStyle {
  readonly hidden?: boolean
  readonly oneLine?: boolean
  readonly quotes?: boolean
  /** What `=` and `==` both become. */
  readonly equals?: string
  /** A quoted piece of a pattern. */
  literal(text: Bytes): Bytes
}

export const conditionMessages = {
  /** Those beyond the standard's that no rule decides. */
  testExtraOperators: wording<{ unary: string; binary: string[] }>({
    bash: { unary: 'aoNR', binary: [] },
    bash3: { unary: 'aoN', binary: [] },
    dash: { unary: '', binary: [] },
    zsh: { unary: 'N', binary: ['=~'] },
    ksh: { unary: 'aoNR', binary: ['=~'] },
    mksh: { unary: 'aoH', binary: [] },
  }),
  testMissingBracket: wording({
    bash: "missing `]'",
    dash: 'missing ]',
    zsh: "']' expected",
    ksh: "']' missing",
    mksh: 'missing ]',
  }),
  /** The white space that may not follow an integer. */
  testRefusedEnding: wording({ bash: /[\n-\r]$/, dash: /[^\s\d]$/, zsh: /\s$/ }),
  testBadInteger: wording({
    bash: (text: Bytes, _tooLarge: boolean): Bytes => `${text}: integer expression expected`,
    dash: (text) => `Illegal number: ${text}`,
    ash: (text, tooLarge) => `${text && `${text}: `}${tooLarge ? 'out of range' : 'bad number'}`,
    zsh: (text) => `integer expression expected: ${text}`,
  }),
  /** After `-t`. With no message, the test is just false. */
  testBadDescriptor: wording({
    bash: (_text: Bytes): Bytes => '',
    dash: (text) => `Illegal number: ${text}`,
    ash: (text) => `${text}: bad number`,
    mksh: (text) => `bad number: ${text}`,
  }),
  badRegex: wording({ bash: (_reason: string): string => '', zsh: (reason) => `failed to compile regex: ${reason}` }),
  conditionTrace: wording<ConditionTraceStyle>({
    bash: { literal: (text) => text.replace(/[^\x80-\xbf]/g, '\\$&') },
    zsh: { oneLine: true, quotes: true, literal: (text) => text.replace(/[ #$^*()|{}[\]`<>?~;&\\'"]/g, '\\$&') },
    ksh: { quotes: true, equals: '=', literal: (text) => kshQuote(text) },
    mksh: { hidden: true, literal: (text) => text },
  }),
}
