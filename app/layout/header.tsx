// The bar at the top: the lessons, the choice of shell, sharing, and the theme.
import { Moon, Sun } from 'lucide-react'
import { type ReactElement, useLayoutEffect, useState } from 'react'
import { SHELL_IDS } from '../../engine/index.ts'
import { LessonPicker } from '../lessons/mounts.tsx'
import { ShareButtons } from '../share/share-buttons.tsx'
import { readStored, store } from '../share/storage.ts'
import { chooseShell, useStore } from '../state/store.ts'
import { ShellSelect } from '../ui/parts.tsx'
import { useMediaQuery } from '../ui/use-media-query.ts'
import './header.css'

type Theme = 'light' | 'dark'

const THEME_KEY = 'shellscope.theme'

function storedTheme(): Theme | undefined {
  const stored = readStored('localStorage', THEME_KEY)
  return stored === 'light' || stored === 'dark' ? stored : undefined
}

function ThemeSwitch(): ReactElement {
  const [chosen, setChosen] = useState(storedTheme)
  useLayoutEffect(() => {
    if (chosen) document.documentElement.dataset.theme = chosen
  }, [chosen])
  const prefersDark = useMediaQuery('(prefers-color-scheme: dark)')
  const isDark = chosen ? chosen === 'dark' : prefersDark
  const other = isDark ? 'light' : 'dark'
  const label = `Use the ${other} theme`
  const onClick = (): void => {
    setChosen(other)
    store('localStorage', THEME_KEY, other)
  }
  return (
    <button type="button" className="button" aria-label={label} title={label} onClick={onClick}>
      {isDark ? <Sun size={15} /> : <Moon size={15} />}
    </button>
  )
}

export function Header(): ReactElement {
  const shell = useStore((state) => state.shell)
  return (
    <header className="header">
      <h1>
        shell<span>scope</span>
      </h1>
      <div className="header-start">
        <LessonPicker />
      </div>
      <p className="shell-choice">
        <span className="muted">Run in</span>
        <ShellSelect label="Run in" shells={SHELL_IDS} value={shell} onChange={chooseShell} />
      </p>
      <ShareButtons />
      <ThemeSwitch />
    </header>
  )
}
