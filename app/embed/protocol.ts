// What the loader on a host page and the embed in its frame say to each other. docs/sharing.md makes it public.

/** Attributes of `<shell-scope>`, which are also the parameters of embed.html. */
export const OPTION_NAMES = ['shell', 'shells', 'view', 'theme', 'readonly'] as const

/** The parameter that names the loader's origin: the only one that the embed listens to. */
export const HOST_PARAMETER = 'host'

export type FromEmbed = { shellscope: 'ready' } | { shellscope: 'height'; height: number }

export type FromHost = { shellscope: 'script'; script: string } | { shellscope: 'theme'; theme: 'light' | 'dark' }
