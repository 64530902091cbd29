import { declared, reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [
  reads(['os.Getenv', 'os.LookupEnv', 'syscall.Getenv']),
  declared('config_key', ['env:"', 'envconfig']),
  declared('cli_flag', ['env:"', 'Envar', 'EnvVar']),
]
