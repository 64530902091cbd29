import type { Source, Span } from '../../model/index.js'

export interface Token extends Span {
  kind: 'word' | 'name' | 'string' | 'other'
  /** As written. */
  text: string
  /** In upper case; empty for a string or a quoted name. */
  word: string
}

export interface Statement {
  tokens: Token[]
  /** The statement is in a `DO` block with a loop, or with a condition other than `IF [NOT] EXISTS`. */
  doubtful?: boolean
  /** The statement is a client command that runs another file. */
  includes?: boolean
}

export interface Script {
  statements: Statement[]
  comments: Span[]
  unclosed?: Span
  /** A backslash in a string is an escape. */
  isMysql: boolean
}

/** What only MySQL writes: backquoted names, `ENGINE=`, `AUTO_INCREMENT`, `/*!50001`, `DELIMITER`, `enum('a')`. */
const MYSQL =
  /\b(?:table|exists|into) `|\)\s*ENGINE\s*=|\bAUTO_INCREMENT\b|\/\*!\d|^DELIMITER |(?<!\bas)[ \t]enum ?\('|\bCOMMENT '/im
const NOT_MYSQL = /\bAS\s+ENUM\b|\bAUTOINCREMENT\b|^--> statement-breakpoint|^-- PostgreSQL database dump/im
/** Where goose, dbmate, sql-migrate, tern, MyBatis and Play start the down part of a migration. */
const DOWN =
  /^(?:--|#)\s*(?:\+(?:goose|migrate) down|migrate:down|-* ?create above \/ drop below|\/\/ ?@undo|-* ?!downs)/i
/** psql's `\i`, MySQL's `source`, SQLite's `.read` and sqlcmd's `:r`. */
const INCLUDE = /^(?:\\(?:ir?|include(?:_relative)?)|source|\.read|:r)[ \t]+\S/i
const ROUTINE =
  /^(?:CREATE|ALTER)\s+(?:OR\s+\w+\s+)?(?:DEFINER\S*\s+)?(?:PROC|PROCEDURE|FUNCTION|TRIGGER|PACKAGE|EVENT)\b/i

/** One token. The groups are: comment, string, a dollar quote's tag, quoted name, unclosed quote, word. */
function lexicon(isMysql: boolean): RegExp {
  const escaping = (quote: string) =>
    String.raw`${quote}[^${quote}\\]*(?:(?:\\[\s\S]|${quote}${quote})[^${quote}\\]*)*${quote}`
  const plain = (quote: string) => `(?:${quote}[^${quote}]*${quote})+`
  const comment = String.raw`--.*|${isMysql ? '#.*' : String.raw`^[ \t]*#(?![\w#>-]).*`}|\/\*[\s\S]*?\*\/`
  const string = isMysql
    ? String.raw`(?:[nbx]|_\w+)?${escaping("'")}|${escaping('"')}`
    : String.raw`e${escaping("'")}|(?:[nbx]|u&)?${plain("'")}|(\$(?:[a-z_]\w*)?\$)[\s\S]*?\3`
  const name = String.raw`${plain('"')}|${plain('`')}|(?<![\w\])])\[[a-z_][^[\]\n']*\]`
  const unclosed = String.raw`['"\x60]|\/\*${isMysql ? '' : String.raw`|\$(?:[a-z_]\w*)?\$`}`
  const word = String.raw`\d+\.\d*(?:e[+-]?\d+)?|[\w\x80-\uffff][\w\x80-\uffff${isMysql ? '' : '$'}]*`
  return new RegExp(`(${comment})|(${string})${isMysql ? '()' : ''}|(${name})|(${unclosed})|(${word})|::|\\S`, 'gim')
}

function unclosedBracket(tokens: Token[]): Token | undefined {
  const open: Token[] = []
  for (const token of tokens) {
    if (token.word === '(') open.push(token)
    else if (token.word === ')') open.pop()
  }
  return open[0]
}

/**
 * Splits a file into statements as the database's own client would. No grammar knows enough dialects to read a dump.
 */
export function scriptOf({ text }: Source): Script {
  const isMysql = MYSQL.test(text) && !NOT_MYSQL.test(text)
  const script: Script = { statements: [], comments: [], isMysql }
  const hasBatches = /^(?:GO|\/)[ \t]*$/im.test(text)

  function scan(from: number, to: number, inBlock: boolean) {
    const pattern = lexicon(isMysql)
    let tokens: Token[] = []
    let delimiter = ';'
    const skipTo = (marker: string, at: number) => {
      pattern.lastIndex = text.indexOf(marker, at) + 1 || to
    }
    const isRoutine = () => ROUTINE.test(text.substr(tokens[0]?.startIndex ?? to, 100))
    const end = () => {
      if (tokens.length > 0) script.statements.push({ tokens })
      tokens = []
    }

    pattern.lastIndex = from
    for (let match = pattern.exec(text); match && match.index < to; match = pattern.exec(text)) {
      const { 0: found, 1: comment, 2: string, 3: tag, 4: name, 5: unclosed, 6: bare, index } = match
      const span = { startIndex: index, endIndex: index + found.length }
      const word = string || name ? '' : found.toUpperCase()
      const first = tokens[0]?.word
      if (comment) {
        if (DOWN.test(found)) break
        script.comments.push({ ...span, startIndex: span.endIndex - found.trimStart().length })
      } else if (unclosed) {
        script.unclosed ??= { ...span, endIndex: to }
        break
      } else if ((word === '\\' && text[index - 1] !== ' ') || (!first && INCLUDE.test(text.substr(index, 20)))) {
        if (INCLUDE.test(text.substr(index, 20)))
          script.statements.push({ tokens: [{ ...span, text: found, word, kind: 'other' }], includes: true })
        skipTo('\n', index)
      } else if (word === 'DELIMITER' && !first) {
        delimiter = /^[ \t]+(\S+)/.exec(text.substr(span.endIndex, 20))?.[1] ?? ';'
        skipTo('\n', index)
      } else if ((word === 'GO' || word === '/') && /^\n(?:GO|\/)[ \t]*(?:\n|$)/i.test(text.substr(index - 1, 20)))
        end()
      else if (text.startsWith(delimiter, index) && !(hasBatches && isRoutine())) {
        pattern.lastIndex = index + delimiter.length
        if (first === 'COPY' && tokens.some((token) => token.word === 'STDIN')) skipTo('\n\\.', index)
        end()
      } else if (tag && first === 'DO' && !inBlock) block(index + tag.length, span.endIndex - tag.length)
      else {
        // SQL Server needs no semicolons, and in a block a statement follows `BEGIN` or `THEN`.
        const opens =
          /^(?:CREATE|ALTER|DROP|COMMENT)$/.test(word) &&
          /^\s+(?:TABLE|TYPE|ON)\b/i.test(text.substr(span.endIndex, 20))
        if (
          opens &&
          !isRoutine() &&
          !/^(?:COLUMN|ALTER|SHOW|GRANT|REVOKE|,)$/.test(tokens.at(-1)?.word ?? '') &&
          (inBlock || text[index - 1] === '\n' || /^(?:IF|ELSE|BEGIN)$/.test(first ?? ''))
        )
          end()
        // The rows of a dump would fill the memory. Only `INSERT INTO pg_enum` matters.
        if (tokens[0]?.word !== 'INSERT' || (word === 'PG_ENUM' && index - tokens[0].startIndex < 30))
          tokens.push({ ...span, text: found, word, kind: string ? 'string' : name ? 'name' : bare ? 'word' : 'other' })
      }
    }
    // The file is cut short, and a statement that is lost with the rest may have changed any table.
    const open = inBlock ? undefined : unclosedBracket(tokens)
    if (open) script.unclosed ??= { startIndex: open.startIndex, endIndex: to }
    end()
  }

  function block(from: number, to: number) {
    const before = script.statements.length
    scan(from, to, true)
    const inside = script.statements.slice(before)
    const words = inside.map(({ tokens }) => tokens.map(({ word }) => word).join(' ')).join(' ; ')
    const doubtful = /(?<!END )\bIF (?!(?:NOT )?EXISTS)|\b(?:ELSE|ELSIF|LOOP|RETURN)\b/.test(words)
    for (const statement of inside) statement.doubtful = doubtful
  }

  scan(0, text.length, false)
  return script
}
