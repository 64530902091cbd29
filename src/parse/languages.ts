import { basename } from 'pathe'
import type { Language } from '../../grammars/model/index.js'

/** The languages that one engine knows. Where two claim a file, the earlier wins. */
export class Languages {
  constructor(readonly all: readonly Language[]) {}

  find(name: string): Language | undefined {
    const wanted = name.toLowerCase()
    return (
      this.all.find(
        ({ id, title, aliases }) => id === wanted || title.toLowerCase() === wanted || aliases?.includes(wanted),
      ) ?? this.all.find(({ extensions }) => extensions.includes(wanted))
    )
  }

  byPath(path: string): Language | undefined {
    const name = basename(path)
    const lower = name.toLowerCase()
    return (
      this.all.find(({ filenames }) => filenames?.includes(name)) ??
      this.all.find(({ extensions }) => extensions.some((extension) => lower.endsWith(`.${extension}`)))
    )
  }

  byShebang(text: string): Language | undefined {
    const words = /^#!(.*)/.exec(text)?.[1]?.split(/\s+/) ?? []
    const programs = words.map((word) => basename(word).replace(/[\d.]+$/, ''))
    return this.all.find(({ shebangs }) => shebangs?.some((program) => programs.includes(program)))
  }
}
