import type { Token } from '../preprocessor/tokens.js'

const set = (words: string) => new Set(words.split(' '))

/** Declaration specifiers that are not part of the type. */
export const SPECIFIERS = set(
  'static extern inline __inline __inline__ __forceinline virtual explicit constexpr consteval constinit mutable ' +
    'thread_local _Thread_local __thread register _Noreturn __extension__ typedef export',
)
export const QUALIFIERS = set(
  'const __const volatile __volatile__ restrict __restrict __restrict__ _Nullable _Nonnull _Null_unspecified ' +
    '__nullable __nonnull __strong __weak __unsafe_unretained __kindof __bitwise __force typename',
)
export const TYPE_WORDS = set('void char short int long float double signed __signed__ unsigned _Bool auto __int128')
export const TAGS = set('struct union class enum')
/** Types that are spelled like calls. */
export const TYPE_OPERATORS = set('decltype typeof __typeof __typeof__ _Atomic _BitInt')

export const isKeyword = (text: string): boolean =>
  [SPECIFIERS, QUALIFIERS, TYPE_WORDS, TAGS, TYPE_OPERATORS].some((words) => words.has(text))

/** By convention, since a macro's definition is often in a header that can't be found. */
export const looksLikeMacro = ({ kind, text }: Token): boolean =>
  kind === 'word' && /^_*[A-Z][A-Z\d_]+$|^__(?:printf|scanf|aligned|packed|counted_by|wur|always_inline)$/.test(text)

const ANNOTATION =
  /DEPRECAT|AVAILAB|^NS_|^API_|^CF_|^UI_|ATTRIBUTE|_ATTR(?:_|$)|GUARDED_BY|UNUSED|NOEXCEPT|NODISCARD|PACKED|ALIGN(?:ED|AS)|^__THROW|^__(?:packed|aligned|counted_by|unused|deprecated\w*|attribute\w*|wur)$/
const LINKAGE =
  /(?:API|EXPORT|IMPORT|EXTERN|INLINE|CALL|DECL|PUBLIC|PRIVATE|STATIC|CONSTEXPR|CONSTEVAL|VISIBLE)(?:_|\d*$)/

/** A macro whose name suggests an attribute, and which may follow the declared name. */
export const looksLikeAnnotation = ({ kind, text }: Token): boolean =>
  kind === 'word' && /^(?:__|[A-Z\d_]+$)/.test(text) && ANNOTATION.test(text)

export const looksLikeLinkage = (token: Token): boolean => looksLikeMacro(token) && LINKAGE.test(token.text)

/** Well-known standalone macros that declare no row. */
export const declaresNothing = ({ text }: Token): boolean =>
  /(?:^|_)(?:BEGIN|END|PUSH|POP|PRAGMA|DIAGNOSTIC|WARNINGS?|ASSERT|DISALLOW|NAMESPACE)(?:_|$)|^Q_[A-Z_]+$|^_+[pP]ragma$/.test(
    text,
  )
