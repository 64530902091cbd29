import { F32, F64, signed, unsigned } from '../../../model/values.js'
import type { Basis } from './arithmetic.js'

const INT = { ...signed(64), pointerSized: true }
const UINT = { ...unsigned(64), pointerSized: true }
const WIDTHS = [8, 16, 32, 64]

/** The predeclared types, and those of the standard library that constants often have. */
export const BASES = new Map<string, Basis>([
  ...WIDTHS.flatMap((bits): [string, Basis][] => [
    [`int${bits}`, signed(bits)],
    [`uint${bits}`, unsigned(bits)],
  ]),
  ...Object.entries<Basis>({
    int: INT,
    uint: UINT,
    uintptr: UINT,
    byte: unsigned(8),
    rune: signed(32),
    float32: F32,
    float64: F64,
    string: 'string',
    bool: 'bool',
    'time.Duration': signed(64),
    'time.Month': INT,
    'time.Weekday': INT,
    'os.FileMode': unsigned(32),
    'io/fs.FileMode': unsigned(32),
    'log/slog.Level': INT,
    'syscall.Signal': INT,
    'syscall.Errno': UINT,
  }),
])

/** A constant of the standard library, as Go source that needs no other name. */
interface Standard {
  expression: string
  type?: string
}
type Entry = [string, Standard]

const group = (prefix: string, values: Record<string, string | number>, type?: string): Entry[] =>
  Object.entries(values).map(([name, value]) => [prefix + name, { expression: String(value), type }])

/** Names that count up from `first`; `_` skips a number. */
const counted = (prefix: string, first: number, names: string, type?: string): Entry[] =>
  names.split(' ').flatMap((name, index) => (name === '_' ? [] : group(prefix, { [name]: first + index }, type)))

const status = (first: number, names: string) => counted('net/http.Status', first, names)

const MATH = {
  Pi: '3.14159265358979323846264338327950288419716939937510582097494459',
  E: '2.71828182845904523536028747135266249775724709369995957496696763',
  Sqrt2: '1.41421356237309504880168872420969807856967187537694807317667974',
  Ln2: '0.693147180559945309417232121458176568075500134360255254120680009',
  Ln10: '2.30258509299404568401799145468436420760110148862877297603332790',
  MaxFloat32: '0x1p128 - 0x1p104',
  MaxFloat64: '0x1p1024 - 0x1p971',
  SmallestNonzeroFloat32: '0x1p-149',
  SmallestNonzeroFloat64: '0x1p-1074',
}
const UNITS = { Nanosecond: 1, Microsecond: 1e3, Millisecond: 1e6, Second: 1e9, Minute: 60e9, Hour: 3600e9 }
const LAYOUTS = {
  RFC3339: '"2006-01-02T15:04:05Z07:00"',
  RFC3339Nano: '"2006-01-02T15:04:05.999999999Z07:00"',
  RFC1123: '"Mon, 02 Jan 2006 15:04:05 MST"',
  Kitchen: '"3:04PM"',
  DateTime: '"2006-01-02 15:04:05"',
  DateOnly: '"2006-01-02"',
  TimeOnly: '"15:04:05"',
}
const MONTHS = 'January February March April May June July August September October November December'
const METHODS = 'Get Head Post Put Patch Delete Connect Options Trace'.split(' ')

/** By import path and name. Go's compatibility promise keeps these values fixed. */
export const standardConstants = (): Map<string, Standard> =>
  new Map([
    ...WIDTHS.flatMap((bits) =>
      group('math.', {
        [`MinInt${bits}`]: `-1 << ${bits - 1}`,
        [`MaxInt${bits}`]: `1<<${bits - 1} - 1`,
        [`MaxUint${bits}`]: `1<<${bits} - 1`,
      }),
    ),
    ...group('math.', MATH),
    ...group('time.', UNITS, 'time.Duration'),
    ...group('time.', LAYOUTS),
    ...counted('time.', 1, MONTHS, 'time.Month'),
    ...counted('time.', 0, 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday', 'time.Weekday'),
    ...group('log/slog.Level', { Debug: -4, Info: 0, Warn: 4, Error: 8 }, 'log/slog.Level'),
    ...group('unicode.', { MaxASCII: 0x7f, MaxLatin1: 0xff, MaxRune: 0x10ffff, ReplacementChar: 0xfffd }),
    ...group('unicode/utf8.', { RuneError: 0xfffd, RuneSelf: 0x80, MaxRune: 0x10ffff, UTFMax: 4 }),
    ...counted('io.Seek', 0, 'Start Current End'),
    ...['os.', 'io/fs.'].flatMap((prefix) => group(prefix, { ModePerm: 0o777 }, `${prefix}FileMode`)),
    ...METHODS.flatMap((name) => group('net/http.Method', { [name]: `"${name.toUpperCase()}"` })),
    ...status(100, 'Continue SwitchingProtocols Processing EarlyHints'),
    ...status(200, 'OK Created Accepted NonAuthoritativeInfo NoContent ResetContent PartialContent MultiStatus'),
    ...status(300, 'MultipleChoices MovedPermanently Found SeeOther NotModified UseProxy'),
    ...status(307, 'TemporaryRedirect PermanentRedirect'),
    ...status(400, 'BadRequest Unauthorized PaymentRequired Forbidden NotFound MethodNotAllowed NotAcceptable'),
    ...status(407, 'ProxyAuthRequired RequestTimeout Conflict Gone LengthRequired PreconditionFailed'),
    ...status(413, 'RequestEntityTooLarge RequestURITooLong UnsupportedMediaType RequestedRangeNotSatisfiable'),
    ...status(417, 'ExpectationFailed Teapot _ _ MisdirectedRequest UnprocessableEntity Locked FailedDependency'),
    ...status(425, 'TooEarly UpgradeRequired _ PreconditionRequired TooManyRequests _ RequestHeaderFieldsTooLarge'),
    ...status(451, 'UnavailableForLegalReasons'),
    ...status(500, 'InternalServerError NotImplemented BadGateway ServiceUnavailable GatewayTimeout'),
    ...status(505, 'HTTPVersionNotSupported VariantAlsoNegotiates InsufficientStorage LoopDetected'),
    ...status(510, 'NotExtended NetworkAuthenticationRequired'),
  ])
