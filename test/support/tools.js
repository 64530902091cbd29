import { join } from 'node:path'
import { installConda } from '../conformance/toolchains.js'

const PACKAGES = [
  'actionlint=1.7.12',
  'hugo=0.162.1',
  'mkdocs=1.6.1',
  'myst-parser=5.0.0',
  'pre-commit=4.7.0',
  'pymdown-extensions=10.21',
  'sphinx=9.1.0',
]

/** The path of a program from conda-forge. The tests of the package and of the hosts share one install, and so one Python. */
export const tool = (name) => join(installConda(PACKAGES), 'bin', name)
