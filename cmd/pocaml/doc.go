package main

import (
	"pocaml/driver/pipeline"
	"pocaml/tools/doc"
)

func showDoc(compiler *pipeline.Compiler, args []string) error {
	switch len(args) {
	case 0:
		return output(doc.Modules(compiler.Library))
	case 1:
		text, err := doc.Describe(compiler.Library, args[0])
		if err != nil {
			return err
		}
		return output(text)
	}
	return usageError("`pocaml doc` takes one name, such as List or List.map")
}
