// The Races tab: the same script under many orders of its processes, grouped by outcome.
import type { ReactElement } from 'react'
import { OutcomeFrame } from '../compare/outcome-card.tsx'
import { WorkerFailure } from '../output/doubts.tsx'
import { checkForRaces, racesOf, SEEDS } from '../state/racing.ts'
import { changeScenario, showTab, useStore } from '../state/store.ts'
import { count, LinkButton, Notice } from '../ui/parts.tsx'
import '../compare/compare.css'

function openSeed(seed: number): void {
  changeScenario({ seed })
  showTab('trace')
}

function Verdict({ outcomes }: { outcomes: number }): ReactElement {
  if (outcomes === 1)
    return <Notice>All {SEEDS} runs gave the same. That makes a race unlikely, but not impossible.</Notice>
  return (
    <Notice warning>
      <strong>{outcomes} outcomes.</strong> The result depends on which process runs first, or on chance such as{' '}
      <code>$RANDOM</code> and <code>mktemp</code>.
    </Notice>
  )
}

export function RacesView(): ReactElement {
  const races = useStore(racesOf)
  const openedSeed = useStore((state) => state.seed)
  return (
    <div className="pane-body compare stack">
      <p>
        Background jobs and pipeline stages run at the same time, in an order that nobody controls. This runs the script{' '}
        {SEEDS} times, each in another order.
      </p>
      <p className="race-controls">
        <button type="button" className="button primary" onClick={checkForRaces}>
          Check for races
        </button>
        {races && races.tried < SEEDS && !races.failure && (
          <progress aria-label="Runs" max={SEEDS} value={races.tried} />
        )}
      </p>
      {races?.failure && <WorkerFailure reason={races.failure} retry={checkForRaces} />}
      <div aria-live="polite">{races?.tried === SEEDS && <Verdict outcomes={races.outcomes.length} />}</div>
      <ul className="outcomes" aria-label="Outcomes">
        {races?.outcomes.map(({ seeds, ...output }, index) => (
          <OutcomeFrame
            key={seeds[0]}
            label={`Output with seed ${seeds[0]}`}
            side={index ? 'right' : 'left'}
            picked={seeds.includes(openedSeed)}
            output={output}
          >
            <p>
              <strong>{count(seeds.length, 'run')}</strong>{' '}
              <LinkButton onClick={() => openSeed(seeds[0])}>Open seed {seeds[0]}</LinkButton>
            </p>
          </OutcomeFrame>
        ))}
      </ul>
    </div>
  )
}
