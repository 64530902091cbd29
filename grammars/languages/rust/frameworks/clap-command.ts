import type { Command } from '../../../kit/rows/commands.js'
import { allDoubts, gapAt } from '../../../kit/rows/vocabulary.js'
import { fieldAt, isSame } from '../../../kit/syntax/places.js'
import type { Doubt, Gap, Member, Place } from '../../../model/index.js'
import { lazy } from '../../../model/lazy.js'
import { oneLine } from '../../../model/values.js'
import { dependencyVersion } from '../crate/manifest.js'
import { shapeOf } from '../crate/shapes.js'
import { attributesOn, derives, findOption } from '../syntax/attributes.js'
import { conditionsOn } from '../syntax/conditions.js'
import { hasNamedFields, membersOf, nameOf, wrappedType } from '../syntax/item.js'
import type { Mutations } from './clap-argument.js'
import { headingIn, helpIn, readArgument, type Style, styleWith } from './clap-argument.js'
import { addedArguments, builtArguments, changesAfterDerive, mutationsBy, readBuilt } from './clap-builder.js'
import { clapOptions, optionText, recase, switchIn } from './clap-names.js'
import { notFound, pathOf, toMember } from './rows.js'
import { CLAP_ARGUMENT, CLAP_COMMAND, optionDoubts } from './vocabularies.js'

export const isClapType = (type: Place): boolean => derives(type, 'Parser', 'Args', 'Subcommand', 'StructOpt', 'Clap')

const has = (item: Place, ...names: string[]) => findOption(clapOptions(item), ...names) !== undefined

function definitionOf(type: Place | undefined): Place | undefined {
  const definition = type && shapeOf(type).definition
  return definition && isClapType(definition) ? definition : undefined
}

function versionOf(type: Place): Pick<Style, 'version' | 'isAssumed'> {
  if (derives(type, 'StructOpt')) return { version: 2 }
  const attributes = [type, ...membersOf(type)].flatMap(attributesOn)
  if (attributes.some(({ name }) => name === 'arg' || name === 'command')) return { version: 4 }
  const written = dependencyVersion(type.source, 'clap') ?? ''
  return { version: /^\D*3\b/.test(written) ? 3 : 4, isAssumed: !/\d/.test(written) }
}

const styleOf = (type: Place): Style =>
  styleWith({ ...versionOf(type), casing: 'kebab', envCasing: 'SCREAMING_SNAKE' }, clapOptions(type))

/** What the derives add to one command, in the order in which they run. */
class Contents {
  private readonly flags: ((later: Mutations) => Member)[] = []
  readonly gaps: Gap[] = []
  readonly commands: Command[] = []
  readonly commandGaps: Gap[] = []
  readonly doubts: Doubt[] = []
  private heading?: string
  private inClap3?: string
  /** The types and variants whose `command` attributes have been applied. */
  private readonly configured: Place[] = []
  /** The fields and types being flattened, outermost first. */
  private readonly through: Place[] = []

  members(): Member[] {
    const later = mutationsBy(this.configured)
    return this.flags.map((read) => read(later))
  }

  addType(type: Place): void {
    if (this.through.some((outer) => isSame(outer, type))) return
    if (type.node.hasError) {
      for (const gaps of [this.gaps, this.commandGaps]) gaps.push(gapAt(type, `"${nameOf(type)}" has a syntax error`))
    }
    this.through.push(type)
    if (type.node.type === 'enum_item') this.addVariants(type, styleOf(type))
    else this.addFields(type, styleOf(type))
    this.configure(type)
    this.through.pop()
  }

  addVariant(variant: Place, style: Style): void {
    const held = wrappedType(variant)
    if (held) this.addHeld(variant, held, has(variant, 'subcommand') ? 'subcommands' : 'flags')
    else this.addFields(variant, style)
    this.configure(variant)
  }

  /** The builder methods in a `command` attribute, which run after the fields are added. */
  private configure(item: Place): void {
    const options = clapOptions(item)
    const { heading } = this
    this.configured.push(item)
    this.doubts.push(...optionDoubts(CLAP_COMMAND, item, options), ...changesAfterDerive(item))
    for (const text of addedArguments(options)) {
      const member = readBuilt(text, item, heading)
      if (member) this.flags.push((later) => readBuilt(text, item, heading, later) ?? member)
      else this.gaps.push(gapAt(item, `The argument "${oneLine(text)}" is built at run time`))
    }
    if (findOption(options, 'defer')) this.gaps.push(gapAt(item, '"defer" builds the command at run time'))
    if (options.some(({ name, text }) => /^(?:subcommands?|defer)$/.test(name) && text !== ''))
      this.commandGaps.push(gapAt(item, 'The builder adds subcommands'))
  }

  private addHeld(holder: Place, type: Place, holds: 'flags' | 'subcommands'): void {
    const definition = definitionOf(type)
    this.takeHeading(holder, 'next_help_heading', 'help_heading')
    this.through.push(holder)
    if (definition) this.addType(definition)
    else if (holds === 'flags') this.addBuilt(type)
    else this.commandGaps.push(notFound(type, 'holds subcommands'))
    this.through.pop()
  }

  private addBuilt(type: Place): void {
    const { definition } = shapeOf(type)
    const members = definition && builtArguments(definition, this.heading)
    const outers = [...this.through]
    if (members) this.flags.push(...members.map((member) => () => withConditions(member, outers)))
    else this.gaps.push(notFound(type, 'is flattened in'))
  }

  private addFields(holder: Place, style: Style): void {
    this.takeHeading(holder, 'next_help_heading', 'help_heading')
    for (const field of hasNamedFields(holder) ? membersOf(holder) : []) {
      const type = fieldAt(field, 'type')
      const { heading, inClap3 } = this
      if (!type || has(field, 'skip', 'from_global')) continue
      if (has(field, 'flatten', 'subcommand')) {
        this.doubts.push(...optionDoubts(CLAP_ARGUMENT, field, clapOptions(field)))
        this.addHeld(field, type, has(field, 'flatten') ? 'flags' : 'subcommands')
        // In clap 4, a flattened struct's heading stays on for the fields after it.
        if (style.version < 4) this.heading = heading
        this.inClap3 = inClap3
      } else {
        const outers = [...this.through]
        this.flags.push((later) => withConditions(readArgument(field, style, { heading, inClap3 }, later), outers))
      }
    }
  }

  private addVariants(type: Place, style: Style): void {
    this.takeHeading(type, 'next_help_heading')
    for (const variant of membersOf(type)) {
      const held = wrappedType(variant)
      if (has(variant, 'skip', 'external_subcommand')) continue
      if (held && has(variant, 'flatten')) this.addHeld(variant, held, 'subcommands')
      else this.commands.push(variantCommand(variant, styleWith(style, clapOptions(variant)), this.through))
    }
  }

  private takeHeading(item: Place, ...names: string[]): void {
    const option = findOption(clapOptions(item), ...names)
    if (!option) return
    this.heading = headingIn(item, option)
    this.inClap3 = this.heading
  }
}

function withConditions(member: Member, outers: Place[]): Member {
  const fields = outers.filter(({ node }) => node.type === 'field_declaration')
  const all = [...fields, member].flatMap((item) => conditionsOn(item))
  return { ...member, conditions: [...new Map(all.map((condition) => [condition.text, condition])).values()] }
}

function toCommand(member: Member, aliases: string[][], fill: (contents: Contents) => void): Command {
  const contents = lazy(() => {
    const made = new Contents()
    fill(made)
    return made
  })
  return {
    member,
    aliases,
    flags: () => ({ members: contents().members(), gaps: contents().gaps, doubts: allDoubts(contents().doubts) }),
    subcommands: () => ({ commands: contents().commands, gaps: contents().commandGaps }),
  }
}

function variantCommand(variant: Place, style: Style, outers: Place[]): Command {
  const options = clapOptions(variant)
  const held = definitionOf(wrappedType(variant))
  const about = helpIn(variant, options, 'about', 'long_about')
  const isCommented = variant.source.commentOn(variant.node) !== ''
  // A variant without a description takes that of the struct that it holds.
  const heldDoc = held && (helpIn(held, clapOptions(held), 'about', 'long_about') ?? held.source.commentOn(held.node))
  const isHidden = (item: Place) =>
    switchIn(item, clapOptions(item), 'hide') ??
    (clapOptions(item).some(({ name, text }) => /setting/.test(name) && /\bHidden\b/.test(text)) || undefined)
  const member: Member = {
    ...toMember(variant),
    key: optionText(variant, options, 'name', 'id') ?? recase(nameOf(variant), style.casing),
    doc: about ?? (isCommented ? undefined : heldDoc || undefined),
    hidden: isHidden(variant) ?? (held && isHidden(held)) ?? false,
    doubts: allDoubts(
      optionDoubts(CLAP_COMMAND, variant, options),
      ...outers.filter(isClapType).map((outer) => optionDoubts(CLAP_COMMAND, outer, clapOptions(outer))),
    ),
  }
  const aliases = [pathOf(variant), ...(held ? [pathOf(held)] : [])]
  return toCommand(withConditions(member, outers), aliases, (contents) => contents.addVariant(variant, style))
}

export function typeCommand(type: Place, key: string): Command {
  return toCommand({ ...toMember(type), key }, [pathOf(type)], (contents) => contents.addType(type))
}

/** The types that a type flattens in or takes its subcommands from. */
export function typesUsedBy(type: Place): Place[] {
  return membersOf(type).flatMap((member) => {
    if (hasNamedFields(member)) return typesUsedBy(member)
    const written = has(member, 'flatten', 'subcommand') ? fieldAt(member, 'type') : undefined
    return definitionOf(written ?? wrappedType(member)) ?? []
  })
}
