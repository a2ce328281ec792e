package pocaml

import (
	"pocaml/internal/ir"
	"pocaml/lambdalift"
)

// A pass is a row of the table that rewrites the IR in place.
type pass struct {
	name     string
	run      func(*ir.Program)
	optional bool   // left out at -O0, or when POCAML_SKIP names it
	stage    string // what -stage calls the program after this row, besides the row's name
}

// passes are the rows between lower and codegen.
var passes = []pass{
	{stage: "opt"},
	{name: "lambdalift", run: lambdalift.Program, stage: "lambda"},
}
