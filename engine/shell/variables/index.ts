// Shell variables: the store, and reading and assigning as scripts do.
export { AssociativeArray, IndexedArray, type Key, type ShellArray } from './arrays.ts'
export { compilePlainAssignment, performAssignment } from './assignment.ts'
export { assignmentTrace } from './assignment-trace.ts'
export { assignArray, assignDefault, assignName } from './by-name.ts'
export { compileDeclaration } from './early-declaration.ts'
export {
  assignmentText,
  compileAssignment,
  type ExpandedAssignment,
} from './expanded-assignment.ts'
export { initializeVariables } from './initial.ts'
export { declarationOf, listVariables } from './listing.ts'
export { nestedName } from './nested.ts'
export {
  attributeLetters,
  elementOf,
  isSet,
  lookUp,
  readElement,
  readVariable,
  referenceOf,
  scalarOf,
} from './reading.ts'
export { Variables } from './store.ts'
export { type CompiledSubscript, compileSubscript, parseTarget, type Target } from './subscript.ts'
export * from './variable.ts'
