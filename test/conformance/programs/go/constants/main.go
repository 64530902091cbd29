// Prints the constants of a file as Go's type checker computes them, and the declarations that it refuses.
package main

import (
	"encoding/json"
	"go/ast"
	"go/constant"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"strconv"
	"strings"
)

// A float is a JSON number, and all else a string.
func shown(c *types.Const) any {
	basic := c.Type().Underlying().(*types.Basic)
	switch {
	case basic.Kind() == types.Float32:
		value, _ := constant.Float32Val(c.Val())
		return json.Number(strconv.FormatFloat(float64(value), 'g', -1, 32))
	case basic.Info()&types.IsFloat != 0:
		value, _ := constant.Float64Val(c.Val())
		return value
	case basic.Info()&types.IsString != 0:
		return constant.StringVal(c.Val())
	}
	return c.Val().ExactString()
}

func main() {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, os.Args[len(os.Args)-1], nil, 0)
	if err != nil {
		panic(err)
	}
	refused := []string{}
	refuse := func(err error) {
		at := err.(types.Error).Pos
		for _, declaration := range file.Decls {
			if declaration.Pos() <= at && at < declaration.End() {
				name := declaration.(*ast.GenDecl).Specs[0].(*ast.ValueSpec).Names[0].Name
				refused = append(refused, strings.Split(name, "_")[0])
			}
		}
	}
	config := types.Config{Importer: importer.Default(), Error: refuse}
	checked, _ := config.Check("p", files, []*ast.File{file}, nil)
	constants := map[string]any{}
	for _, name := range checked.Scope().Names() {
		if c, ok := checked.Scope().Lookup(name).(*types.Const); ok && len(refused) == 0 {
			constants[name] = shown(c)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(map[string]any{"refused": refused, "constants": constants}); err != nil {
		panic(err)
	}
}
