/** How long work inside one step pays for itself. Each method throws, ending the run, once a limit is passed. */
export interface Meter {
  /** Charges for `units` elementary operations, such as one state of a matcher on one byte. */
  work(units: number): void
  /** Call this before building a value whose size a script chooses. */
  checkSize(bytes: number): void
  /** Call this with the current depth wherever a script's text decides how deep a parser recurses. */
  checkNesting(depth: number): void
}
