// Where this copy of Shellscope is served, which is where its links and embeds lead.
import type { ReactElement } from 'react'
import { Notice } from '../ui/parts.tsx'

export const SITE = location.origin + location.pathname

export function LoopbackNotice(): ReactElement | undefined {
  if (!/^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname)) return undefined
  return <Notice>This Shellscope is served from your own machine, so its address works for nobody else.</Notice>
}
