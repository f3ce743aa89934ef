// Source text to a tree with spans, and back.
export { parseArrayLiteral, parseWord } from './fragments.ts'
export { ParseError, type ParseHost } from './host.ts'
export { isName, isReservedWord, nameEnd, reservedWords } from './names.ts'
export { Parser } from './parser.ts'
export {
  headerText,
  type PrintStyle,
  printCommand,
  printExportedFunction,
  printFunction,
  writtenFunction,
} from './print/index.ts'
