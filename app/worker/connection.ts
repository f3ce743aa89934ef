// The page's line to one engine worker. It replaces a worker that has died, or that is busy with stale work.
import { type Remote, wrap } from 'comlink'
import type { Engine } from './engine.worker.ts'

type Ask<Answer> = (engine: Remote<Engine>) => Promise<Answer>

/** Stale work that ends within this time is cheaper to wait for than a new worker is to start. */
const PATIENCE_MS = 150
/** The engine's limits end every run long before this. A worker that the browser has killed says nothing. */
const SILENCE_MS = 60_000

/** One worker, from its start to its end. */
class Life {
  readonly engine: Remote<Engine>
  readonly loaded: Promise<void>
  /** Ends each call that is under way. */
  readonly calls = new Set<() => void>()
  readonly worker: Worker

  constructor(name: string) {
    this.worker = new Worker(new URL('./engine.worker.ts', import.meta.url), { type: 'module', name })
    this.engine = wrap<Engine>(this.worker)
    this.loaded = this.engine.ready()
  }
}

export class Connection {
  private life: Life | undefined

  /** `onDeath` is told when a worker fails, and with it all that it held. */
  constructor(
    private readonly name: string,
    private readonly onDeath: (reason: string) => void,
  ) {}

  /** Gives undefined if the worker ends first. */
  call<Answer>(ask: Ask<Answer>): Promise<Answer | undefined> {
    const life = this.life ?? this.start()
    return new Promise((resolve) => {
      const watchdog = setTimeout(() => this.bury(life, 'It stopped answering.'), SILENCE_MS)
      const finish = (answer?: Answer): void => {
        clearTimeout(watchdog)
        life.calls.delete(finish)
        resolve(answer)
      }
      life.calls.add(finish)
      ask(life.engine).then(finish, (error: unknown) => this.bury(life, String(error)))
    })
  }

  /** Resolves when the worker is free for new work, having ended it if its old work drags on. */
  async makeRoom(): Promise<void> {
    const { life } = this
    if (!life?.calls.size) return
    await this.call(() => life.loaded)
    if (this.life !== life) return
    const impatience = setTimeout(() => this.end(life), PATIENCE_MS)
    await this.call((engine) => engine.ready())
    clearTimeout(impatience)
  }

  private start(): Life {
    const life = new Life(this.name)
    life.worker.addEventListener('error', (event) => {
      event.preventDefault()
      this.bury(life, event.message ?? 'It could not be loaded.')
    })
    this.life = life
    return life
  }

  private end(life: Life): void {
    life.worker.terminate()
    if (this.life === life) this.life = undefined
    for (const finish of life.calls) finish()
  }

  private bury(life: Life, reason: string): void {
    if (this.life !== life) return
    this.end(life)
    this.onDeath(reason)
  }
}
