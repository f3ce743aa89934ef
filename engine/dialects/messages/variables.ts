// How each shell words the errors of assignments and declarations.
import { wording } from '../define.ts'
import { ownVariableMessages } from './variables-own.ts'

type AboutName = (name: string) => string
type Builtin = string | undefined

const about =
  (text: string): AboutName =>
  (name) =>
    `${name}: ${text}`
const beforeEquals = (text: string): string => text.split('=')[0]

function zshBadName(text: string, builtin: string): string {
  const name = beforeEquals(text)
  if (builtin === 'unset') return `${text}: invalid parameter name`
  return /^\d/.test(name) || !/^(typeset|declare|local|export|readonly|integer|float)$/.test(builtin)
    ? `not an identifier: ${name}`
    : `not valid in this context: ${name}`
}

export const variablesMessages = {
  ...ownVariableMessages,
  readOnlyVariable: wording<AboutName>({
    bash: about('readonly variable'),
    dash: about('is read only'),
    zsh: (name) => `read-only variable: ${name}`,
    ksh: about('is read only'),
    mksh: (name) => `read-only: ${name}`,
  }),
  /** The same error where a builtin such as `read` meets it. */
  readOnlyInBuiltin: wording<(message: string) => string>({
    bash: (message) => message,
    ksh: (message) => `warning: ${message}`,
    mksh: (message) => message,
  }),
  /** The builtin that an assignment's error names, given the one that is running. */
  assigningBuiltin: wording<(running: Builtin) => Builtin>({
    bash: () => undefined,
    dash: (running) => running,
    ksh: (running) => (/^(read|let|getopts)$/.test(running ?? '') ? running : undefined),
    mksh: (running) => (/^(eval|set|\.)$/.test(running ?? '') ? undefined : running),
  }),
  builtinOfBadName: wording<(running: Builtin) => Builtin>({ bash: (running) => running, zsh: () => undefined }),
  badVariableName: wording<(text: string, builtin: string) => string>({
    bash: (text) => `\`${text}': not a valid identifier`,
    dash: (text) => `${beforeEquals(text)}: bad variable name`,
    zsh: zshBadName,
    ksh: (text, builtin) => (builtin === 'export' ? `${text}: is not an identifier` : `${text}: invalid variable name`),
    mksh: (text, builtin) =>
      builtin === 'unset' ? 'read-only: ' : builtin === 'read' ? `read-only: ${text}` : `${text}: not an identifier`,
  }),
  /** `written` is the name with its subscript, where bash shows that. */
  badSubscript: wording<(name: string, written: string) => string>({
    bash: (_name, written) => `${written}: bad array subscript`,
    zsh: (name) => `${name}: assignment to invalid subscript range`,
    ksh: about('subscript out of range'),
  }),
  badSubscriptInList: wording<(name: string, key: string, item: string) => string>({
    bash: (_name, _key, item) => `${item}: bad array subscript`,
    zsh: (_name, key) => `bad subscript for direct array assignment: ${key}`,
    ksh: about('subscript out of range'),
  }),
  nonNumericIndex: wording({ bash: about('cannot assign to non-numeric index') }),
  invalidRange: wording({ bash: about('assignment to invalid subscript range') }),
  listForElement: wording({
    bash: about('cannot assign list to array member'),
    mksh: (target) => `set: ${target}: not an identifier`,
  }),
  listForScalar: wording({ bash: about('attempt to assign array value to non-array') }),
  sliceOfAssociative: wording({ bash: about('attempt to set slice of associative array') }),
  unkeyedList: wording<AboutName>({
    bash: () => 'bad set of key/value pairs for associative array',
    ksh: (name) => `cannot append indexed array to associative array ${name}`,
  }),
  keyMissing: wording({
    bash: (name: string, word: string) => `${name}: ${word}: must use subscript when assigning associative array`,
    zsh: () => 'bad [key]=value syntax for associative array',
  }),
  notIndexedArray: wording({ bash: about('not an indexed array') }),
  notAnArray: wording({ bash: about('not an array variable') }),
  arrayCannotBeDestroyed: wording({
    bash: about('cannot destroy array variables in this way'),
    ksh: () => 'cannot unset attribute C or A or a',
  }),
  arrayCannotBeConverted: wording({
    bash: (name: string, toAssociative: boolean) =>
      `${name}: cannot convert ${toAssociative ? 'indexed to associative' : 'associative to indexed'} array`,
    ksh: (name) => `cannot change associative array ${name} to indexed array`,
  }),
  inconsistentType: wording({ bash: about('inconsistent type for assignment') }),
  tieNeedsNames: wording({ bash: '-T requires names of scalar and array' }),
  noParent: wording({ bash: about('no parent') }),
  circularReference: wording<AboutName>({ bash: (name) => `warning: ${name}: circular name reference` }),
  selfReference: wording({
    bash: about('nameref variable self references not allowed'),
    ksh: about('invalid self reference'),
    mksh: about('expression recurses on parameter'),
  }),
  badReferenceTarget: wording<AboutName>({
    bash: (text) => `\`${text}': invalid variable name for name reference`,
    ksh: about('invalid variable name'),
    mksh: (text) => `${text}: empty nameref target`,
  }),
  referenceIsArray: wording({ bash: about('reference variable cannot be an array') }),
  referenceBecomesArray: wording<AboutName>({ bash: (name) => `warning: ${name}: removing nameref attribute` }),
  variableNotFound: wording({ bash: about('not found'), zsh: (name) => `no such variable: ${name}` }),
  localOutsideFunction: wording({ bash: 'can only be used in a function', dash: 'not in a function' }),
  notAFunction: wording({ bash: about('not a function'), zsh: (name) => `no such hash table element: ${name}` }),
  declareCannotMakeFunctions: wording({ bash: "cannot use `-f' to make functions" }),
  readOnlyFunctionChanged: wording({ bash: about('readonly function') }),
  functionCannotBeExported: wording({ bash: about('cannot export') }),
  /** How `typeset -f` shows a function. */
  functionListing: wording<'bash' | 'zsh' | 'mksh' | 'written'>({
    bash: 'bash',
    zsh: 'zsh',
    ksh: 'written',
    mksh: 'mksh',
  }),
  cannotUnset: wording<(name: string, reason: string) => string>({
    bash: (name, reason) => `${name}: cannot unset${reason && `: ${reason}`}`,
    dash: about('is read only'),
    zsh: (name) => `read-only variable: ${name}`,
    ksh: (name) => `warning: ${name}: is read only`,
    mksh: (name) => `read-only: ${name}`,
  }),
  unsetErrorPrefix: wording<(isReadOnly: boolean) => { builtin?: string; style?: 'warning' }>({
    bash: () => ({ builtin: 'unset' }),
    zsh: (isReadOnly) => (isReadOnly ? {} : { builtin: 'unset' }),
    mksh: () => ({ style: 'warning' }),
  }),
  unsetLetters: wording({ bash: 'fnv', bash3: 'fv', dash: 'fv', zsh: 'fmv', mksh: 'fv' }),
  /** `false` where that is no error, and empty where only the usage is shown. */
  unsetWithoutNames: wording<string | false>({ bash: false, zsh: 'not enough arguments', ksh: '', mksh: false }),
  unsetOfBothKinds: wording({ bash: 'cannot simultaneously unset a function and a variable' }),
  localElement: wording({ bash: about("can't create local array elements") }),
  referenceWithoutTarget: wording({ bash: about('no reference name') }),
  /** The whole line, or nothing. */
  missingLocale: wording<(details: { name: string; locale: string; prefix: string; isStarting: boolean }) => string>({
    bash: ({ name, locale, prefix, isStarting }) =>
      name === 'LANG' || (isStarting && name !== 'LC_ALL')
        ? ''
        : `${prefix}warning: setlocale: ${name}: cannot change locale (${locale})${isStarting ? '' : ': No such file or directory'}
`,
    ksh: ({ locale, isStarting }) =>
      isStarting
        ? ''
        : `${locale}: unknown locale
`,
    mksh: ({ prefix, isStarting }) =>
      isStarting
        ? ''
        : `${prefix}setlocale: No such file or directory
`,
  }),
  /** How `set -x` shows the assignment of a list. */
  tracedList: wording<'as-written' | 'always-as-written' | 'spaced' | 'as-set'>({
    bash: 'as-written',
    bash3: 'always-as-written',
    zsh: 'spaced',
    ksh: 'spaced',
    mksh: 'as-set',
  }),
  functionFileNotFound: wording({ bash: about('function definition file not found') }),
  badFunctionBody: wording({ bash: 'invalid function definition' }),
  localOfSpecial: wording({ bash: about('variable may not be assigned value') }),
  createdGlobally: wording({
    bash: (kind: string, name: string, caller: string) =>
      `${kind} parameter ${name} created globally in function ${caller}`,
  }),
  badOptionIndex: wording({ bash: (value: string) => `Illegal number: ${value}` }),
  /** Where the shell leaves what any pattern matched. */
  matchVariable: wording({ bash: '', ksh: '.sh.match', mksh: 'KSH_MATCH' }),
  notInEnumeration: wording({ bash: (name: string, value: string) => `${name}: invalid value ${value}` }),
}
