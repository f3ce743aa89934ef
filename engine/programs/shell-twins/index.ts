// The programs that have the names of builtins.
import type { Program } from '../support/invocation.ts'
import { echo } from './echo.ts'
import { printf } from './printf.ts'
import { bracket, test } from './test.ts'

export const shellTwinPrograms: Record<string, Program> = { echo, printf, test, '[': bracket }
