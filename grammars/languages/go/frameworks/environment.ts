import { DOLLARS, declared, expands, reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['os.Getenv', 'os.LookupEnv', 'syscall.Getenv']),
  expands(['os.ExpandEnv'], DOLLARS),
  declared('config_key', ['env:"', 'envconfig']),
  declared('cli_flag', ['env:"', 'Envar', 'EnvVar']),
]
