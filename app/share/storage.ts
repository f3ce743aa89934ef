// The browser's storage, which may be blocked or full at any moment.

type Area = 'localStorage' | 'sessionStorage'

export function readStored(area: Area, key: string): string | undefined {
  try {
    return window[area].getItem(key) ?? undefined
  } catch {
    return undefined
  }
}

/** Gives whether it was stored. Without a value, it removes the key. */
export function store(area: Area, key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) window[area].removeItem(key)
    else window[area].setItem(key, value)
    return true
  } catch {
    return false
  }
}
