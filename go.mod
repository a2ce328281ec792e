module pocaml

go 1.26
