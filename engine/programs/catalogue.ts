// Every program in /usr/bin but the shells, by the folder that holds its code.

const NAMES = {
  files: 'basename chmod cp dirname find ln ls mkdir mkfifo mktemp mv pwd readlink realpath rm rmdir stat touch which',
  filters: `base64 cat cksum cmp comm cut diff head md5sum nl od paste rev seq sha256sum sort sum tac tail tee tr uniq
    uudecode uuencode wc yes`,
  languages: 'awk bc',
  processes: 'date env false flock getopt hostname id kill nohup printenv ps sleep timeout true uname whoami xargs',
  search: 'ed egrep expr fgrep grep sed',
  'shell-twins': '[ echo printf test',
}

export type ProgramGroup = keyof typeof NAMES

export const PROGRAM_GROUPS: ReadonlyMap<string, ProgramGroup> = new Map(
  Object.entries(NAMES).flatMap(([group, names]) => names.split(/\s+/).map((name) => [name, group as ProgramGroup])),
)
