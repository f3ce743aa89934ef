// A process's descriptors at a step, what they lead to, and what is in its pipes.
import type { Bytes } from '../text/bytes.ts'
import { showInline } from './display.ts'
import type { EventOf } from './event-log.ts'
import type { History } from './history.ts'
import type { Channel, Step } from './types.ts'

export interface DescriptorState {
  descriptor: number
  kind: Channel['kind']
  /** A file's path, or a pipe's number. */
  name: string
  readable: boolean
  writable: boolean
  /** Whether a redirection of this step set it. */
  redirected: boolean
  /** Of a pipe: what has been written and not yet read, and who has its other end. */
  pipe?: { text: string; size: number; otherEnd: number[] }
}

const PREVIEW_BYTES = 300
const MAX_DESCRIPTORS = 64
const MAX_PEERS = 20

type Table = Map<number, EventOf<'descriptor'>>

/** Descriptors pass through both a fork and an `exec`. */
function tableAt(history: History, pid: number, position: number): Table {
  const table: Table = new Map()
  let limit = position
  for (let process = history.processes.get(pid); process; process = history.processes.get(process.parent ?? -1)) {
    for (const [descriptor, change] of history.descriptorChanges(process.pid, limit))
      if (!table.has(descriptor)) table.set(descriptor, change)
    limit = process.from
  }
  return table
}

/** A command's redirections are undone by its end, so they are looked at while it last used them. */
function momentOfUse(history: History, step: Step, position: number): { pid: number; position: number } {
  const { events } = history.trace
  let moment = { pid: step.pid, position }
  for (const at of history.eventsOf(step.number)) {
    const [type, pid] = [events.typeAt(at), events.pidAt(at)]
    const isUse = type === 'exec' || (pid === step.pid && (type === 'read' || type === 'write'))
    if (isUse && at >= step.ready && at < position) moment = { pid, position: at }
  }
  return moment
}

function pipeContent(history: History, inode: number, position: number): { text: string; size: number } {
  const transfers = (history.pipeTransfers.get(inode) ?? []).filter((at) => at < position)
  const events = transfers.map((at) => history.trace.events.get<'read' | 'write'>(at))
  const size = events.reduce((held, event) => held + (event.type === 'write' ? event.data.length : -event.size), 0)
  let content: Bytes = ''
  for (let index = events.length - 1; content.length < size; index--) {
    const event = events[index]
    if (event.type === 'write') content = event.data.slice(content.length - size) + content
  }
  return { text: showInline(content, PREVIEW_BYTES), size: Math.max(0, size) }
}

export function descriptorsAt(history: History, step: Step, position: number): DescriptorState[] {
  const use = momentOfUse(history, step, position)
  const peers = history
    .aliveAt(position)
    .filter((process) => process.pid !== use.pid)
    .slice(-MAX_PEERS)
    .map(({ pid }) => ({ pid, open: [...tableAt(history, pid, position).values()] }))
  const otherEndOf = ({ inode, readable }: Channel): number[] =>
    peers
      .filter(({ open }) => open.some(({ channel }) => channel?.inode === inode && channel.readable !== readable))
      .map(({ pid }) => pid)
  const open = [...tableAt(history, use.pid, use.position).values()].sort((a, b) => a.descriptor - b.descriptor)
  return open.slice(0, MAX_DESCRIPTORS).flatMap(({ descriptor, channel, step: setBy }): DescriptorState[] => {
    if (!channel) return []
    const { kind, path, inode, readable, writable } = channel
    const pipe =
      kind === 'pipe' ? { ...pipeContent(history, inode, position), otherEnd: otherEndOf(channel) } : undefined
    return [{ descriptor, kind, name: showInline(path), readable, writable, redirected: setBy === step.number, pipe }]
  })
}
