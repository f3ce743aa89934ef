// Views whose code is fetched when they are first shown.
import { Component, type ComponentType, lazy, type ReactElement, type ReactNode, Suspense } from 'react'

/** Without it, one failed fetch would take the whole page down, and the script with it. */
class Boundary extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false }

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true }
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children
    return (
      <p className="pane-body" role="alert">
        This view could not be loaded. Check the connection and reload the page.
      </p>
    )
  }
}

export function lazyView<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactElement {
  const View: ComponentType<Props> = lazy(async () => ({ default: await load() }))
  return (props) => (
    <Boundary>
      <Suspense>
        <View {...props} />
      </Suspense>
    </Boundary>
  )
}
