// A pane whose bar is a row of tabs.
import { type KeyboardEvent, type ReactElement, type ReactNode, useId } from 'react'

interface TabbedPaneProps<Id extends string> {
  label: string
  titles: Record<Id, string>
  /** Shown after a tab's title. */
  badges?: Partial<Record<Id, ReactNode>>
  aside?: ReactNode
  current: Id
  onSelect(id: Id): void
  children: ReactNode
}

export function TabbedPane<Id extends string>(props: TabbedPaneProps<Id>): ReactElement {
  const { label, titles, badges, aside, current, onSelect, children } = props
  const prefix = useId()
  const ids = Object.keys(titles) as Id[]
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight') return
    event.preventDefault()
    const next = ids[(ids.indexOf(current) + (event.key === 'ArrowRight' ? 1 : ids.length - 1)) % ids.length]
    onSelect(next)
    document.getElementById(prefix + next)?.focus()
  }
  return (
    <div className="pane">
      <div className="pane-bar">
        <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
          {ids.map((id) => (
            <button
              key={id}
              id={prefix + id}
              type="button"
              role="tab"
              aria-selected={id === current}
              aria-controls={prefix}
              tabIndex={id === current ? 0 : -1}
              onClick={() => onSelect(id)}
            >
              {titles[id]} {badges?.[id]}
            </button>
          ))}
        </div>
        {aside}
      </div>
      <div id={prefix} className="pane" role="tabpanel" aria-labelledby={prefix + current}>
        <h2 className="visually-hidden">{titles[current]}</h2>
        {children}
      </div>
    </div>
  )
}
