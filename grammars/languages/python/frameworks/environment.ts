import { DOLLARS, declared, expands, reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['os.getenv', 'os.environ[]', 'os.environ.{get,setdefault,pop}'], {
    _name: ['arg.key', 'arg.0'],
    default: ['arg.default', 'arg.1', 'otherwise'],
    // `os.environ["A"]` raises, unless an `if` or a `try` guards it.
    required: ['aborts', { from: '${form}${guarded}', match: '/^key$/', map: { key: 'yes' } }],
  }),
  expands(['path.expandvars'], DOLLARS),
  declared('config_key', ['Settings']),
  declared('cli_flag', ['envvar']),
]
