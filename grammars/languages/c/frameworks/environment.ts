import { reads } from '../../../kit/rows/environment.js'

export const ENVIRONMENT = [reads(['::getenv', 'std::getenv', '::secure_getenv', '::g_getenv', '::qgetenv'])]
