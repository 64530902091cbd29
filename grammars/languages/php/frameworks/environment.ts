import { reads } from '../../../kit/rows/environment.js'

/** What a web server or PHP itself puts in `$_SERVER`, beside the environment. */
const OF_THE_SERVER = `HTTP_.* HTTPS REDIRECT_.* ORIG_.* SSL_(?:CLIENT|SERVER|CIPHER|PROTOCOL|SESSION|TLS).* PHP_(?:SELF|AUTH_.*)
  REQUEST_(?:METHOD|URI|SCHEME|TIME|TIME_FLOAT) SERVER_(?:ADDR|ADMIN|NAME|PORT|PORT_SECURE|PROTOCOL|SIGNATURE|SOFTWARE)
  REMOTE_(?:ADDR|HOST|PORT|USER|IDENT) SCRIPT_(?:NAME|FILENAME|UR[IL]) CONTENT_(?:TYPE|LENGTH|MD5) DOCUMENT_(?:ROOT|URI)
  CONTEXT_(?:PREFIX|DOCUMENT_ROOT) PATH_(?:INFO|TRANSLATED) QUERY_STRING AUTH_(?:TYPE|USER|PASSWORD) GATEWAY_INTERFACE
  FCGI_ROLE UNIQUE_ID UNENCODED_URL IIS_.* LOCAL_ADDR`

export const ENVIRONMENT = [
  reads(['::getenv', '$_ENV[]'], { _name: ['arg.name', 'arg.0'] }),
  { ...reads(['$_SERVER[]']), name_match: `/^(?!(?:${OF_THE_SERVER.replace(/\s+/g, '|')})$)[A-Z][A-Z\\d_]+$/` },
  // Laravel's
  reads(['::env'], { _name: ['arg.key', 'arg.0'], default: ['arg.default', 'arg.1', 'otherwise'] }),
]
