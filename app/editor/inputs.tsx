// What the script is given: arguments, standard input, environment and seed.
import { type ReactElement, useState } from 'react'
import type { Setup } from '../state/document.ts'
import { changeScenario, useStore } from '../state/store.ts'

const ASSIGNMENT = /^([^=]+)=(.*)$/s
const MAX_SEED = 2 ** 31 - 1

const linesOf = (text: string): string[] => (text ? text.replace(/\n$/, '').split('\n') : [])

const environmentOf = (text: string): Setup['env'] =>
  linesOf(text).flatMap((line) => {
    const [, name, value] = ASSIGNMENT.exec(line) ?? []
    return name ? [[name, value]] : []
  })

interface TextFieldProps {
  label: string
  hint: string
  initial: string
  onChange(text: string): void
  problemOf?(text: string): string | undefined
}

/** It keeps its own text, which may be unfinished, and passes on what that means. */
function TextField({ label, hint, initial, onChange, problemOf }: TextFieldProps): ReactElement {
  const [text, setText] = useState(initial)
  const problem = problemOf?.(text)
  return (
    <label>
      <span>
        {label} <span className="muted">{hint}</span>
      </span>
      <textarea
        className="field"
        rows={2}
        readOnly={useStore.getState().readOnly}
        spellCheck={false}
        value={text}
        aria-invalid={problem !== undefined}
        onChange={({ target }) => {
          setText(target.value)
          onChange(target.value)
        }}
      />
      {problem && <span className="problem-text">{problem}</span>}
    </label>
  )
}

function environmentProblem(text: string): string | undefined {
  const index = linesOf(text).findIndex((line) => line && !ASSIGNMENT.test(line))
  return index < 0 ? undefined : `Line ${index + 1} is not NAME=value, and is left out.`
}

export function Inputs(): ReactElement {
  const { args, stdin, env, readOnly } = useStore.getState()
  const seed = useStore((state) => state.seed)
  return (
    <div className="inputs">
      <TextField
        label="Arguments"
        hint="one a line"
        initial={args.join('\n')}
        onChange={(text) => changeScenario({ args: linesOf(text) })}
      />
      <TextField
        label="Environment"
        hint="NAME=value"
        initial={env.map((pair) => pair.join('=')).join('\n')}
        onChange={(text) => changeScenario({ env: environmentOf(text) })}
        problemOf={environmentProblem}
      />
      <TextField label="Standard input" hint="" initial={stdin} onChange={(text) => changeScenario({ stdin: text })} />
      <label>
        <span>
          Seed <span className="muted">$RANDOM, timing</span>
        </span>
        <input
          className="field"
          type="number"
          min={0}
          readOnly={readOnly}
          value={seed}
          onChange={({ target }) =>
            changeScenario({ seed: Math.min(MAX_SEED, Math.abs(Math.trunc(target.valueAsNumber))) || 0 })
          }
        />
      </label>
    </div>
  )
}
