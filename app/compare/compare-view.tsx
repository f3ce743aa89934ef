// The Compare tab: which shells agree, and why two of them do not.

import type { ReactElement } from 'react'
import { useShallow } from 'zustand/react/shallow'
import { nameShells, SHELL_IDS, SHELL_NAMES } from '../../engine/index.ts'
import { WorkerFailure } from '../output/doubts.tsx'
import { HOMES, OTHER_PROGRAMS } from '../shells.ts'
import { compareAgain } from '../state/comparing.ts'
import { comparedShellsOf, countErrorWording, includeShell, useStore } from '../state/store.ts'
import { OutcomeCard } from './outcome-card.tsx'
import { Pair } from './pair.tsx'
import './compare.css'

function Settings(): ReactElement {
  const compared = useStore(useShallow(comparedShellsOf))
  const main = useStore((state) => state.shell)
  const errorWording = useStore((state) => state.errorWording)
  return (
    <div className="compare-settings">
      <fieldset>
        <legend className="visually-hidden">Shells to compare</legend>
        {SHELL_IDS.map((shell) => (
          <label key={shell} title={HOMES[shell]}>
            <input
              type="checkbox"
              checked={compared.includes(shell)}
              disabled={shell === main}
              onChange={({ target }) => includeShell(shell, target.checked)}
            />
            {SHELL_NAMES[shell]}
          </label>
        ))}
      </fieldset>
      <label>
        <input type="checkbox" checked={!errorWording} onChange={({ target }) => countErrorWording(!target.checked)} />
        Ignore the wording of errors
      </label>
    </div>
  )
}

export function CompareView(): ReactElement {
  const comparison = useStore((state) => state.comparison)
  const { busy, failure } = useStore((state) => state.comparing)
  const { outcomes = [], pair } = comparison ?? {}
  const shells = outcomes.flatMap((outcome) => outcome.shells)
  const withOtherPrograms = SHELL_IDS.filter((shell) => OTHER_PROGRAMS[shell] && shells.includes(shell))
  return (
    <>
      <Settings />
      <div className="pane-body compare stack" aria-busy={busy}>
        {failure && <WorkerFailure reason={failure} retry={() => compareAgain()} />}
        {outcomes.length > 0 && (
          <ul className="outcomes" aria-label="Outcomes">
            {outcomes.map((outcome, index) => (
              <OutcomeCard key={outcome.shells[0]} outcome={outcome} side={index ? 'right' : 'left'} pair={pair} />
            ))}
          </ul>
        )}
        {withOtherPrograms.length > 0 && (
          <p className="footnote">
            * A mode changes the shell, not the programs: {nameShells(withOtherPrograms)} get GNU’s <code>sed</code>,{' '}
            <code>date</code> and the rest here, not {withOtherPrograms.map((id) => OTHER_PROGRAMS[id]).join(' or ')}.
          </p>
        )}
        {pair && <Pair pair={pair} outcomes={outcomes} />}
      </div>
    </>
  )
}
