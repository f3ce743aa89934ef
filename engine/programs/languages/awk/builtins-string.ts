// awk's built-in functions on strings.
import type { Bytes } from '../../../text/bytes.ts'
import { lowerCase, upperCase } from '../../../text/unicode.ts'
import type { Builtin } from './builtins.ts'
import type { Compiled, ExpressionCompiler } from './compile-expression.ts'
import { isPlainVariable } from './compile-reference.ts'
import { format } from './format.ts'
import { AwkArray } from './storage.ts'
import { constant, type Expression, WHOLE_RECORD } from './tree.ts'

const changeCase =
  (convert: (text: Bytes, utf8: boolean) => Bytes): Builtin =>
  (compiler, [operand]) => {
    const { runtime } = compiler
    const findText = compiler.text(operand)
    return () => {
      const text = findText()
      runtime.io.budget.work(text.length)
      return convert(text, runtime.utf8)
    }
  }

export const STRING_BUILTINS: Record<string, Builtin> = {
  tolower: changeCase(lowerCase),
  toupper: changeCase(upperCase),
  length(compiler, [operand = WHOLE_RECORD]) {
    const { runtime, references } = compiler
    const [find, scalar] = [references.anything(operand), isPlainVariable(operand) && compiler.value(operand)]
    return () => {
      const element = find() ?? (scalar ? scalar() : '')
      return element instanceof AwkArray ? element.elements.size : runtime.positions.count(runtime.text(element))
    }
  },
  index(compiler, operands) {
    const { runtime } = compiler
    const [findText, findPart] = operands.map((operand) => compiler.text(operand))
    return () => {
      const text = runtime.folded(findText())
      const offset = text.indexOf(runtime.folded(findPart()))
      return offset < 0 ? 0 : runtime.positions.countBefore(text, offset) + 1
    }
  },
  substr(compiler, [subject, from, length = constant(Infinity)]) {
    const [findText, findFirst, findCount] = [compiler.text(subject), compiler.integer(from), compiler.integer(length)]
    return () => {
      const text = findText()
      const start = Math.max(findFirst() || 0, 1) - 1
      const count = findCount()
      return count > 0 ? compiler.runtime.positions.slice(text, start, start + count) : ''
    }
  },
  printf: formatted,
  sprintf: formatted,
}

function formatted(compiler: ExpressionCompiler, [template, ...rest]: Expression[], name: string): Compiled<Bytes> {
  const { runtime } = compiler
  if (!template) return () => runtime.fatal(`${name}: no arguments`)
  const text = compiler.text(template)
  const values = rest.map((operand) => compiler.value(operand))
  return () =>
    format(
      runtime,
      text(),
      values.map((value) => value()),
    )
}
