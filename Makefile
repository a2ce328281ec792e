PREFIX   ?= /usr/local
EXAMPLE  ?= examples/hello.ml
FUZZTIME ?= 60s
BINARY   ?= bin/pocaml

COMMIT := $(shell git rev-parse --short=12 HEAD 2>/dev/null)

# Development tools are built once, at a fixed version, outside the checkout.
TOOLS         ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/pocaml-tools
LINT_VERSION  := v2.12.2
NFPM_VERSION  := v2.45.2
GOLANGCI_LINT := $(TOOLS)/golangci-lint-$(LINT_VERSION)/golangci-lint
NFPM          := $(TOOLS)/nfpm-$(NFPM_VERSION)/nfpm

.PHONY: build setup run test lint linter install uninstall dist docker fuzz fuzz-planted toolchains ubsan clean \
	bench bench-scripts bench-domains bench-sizes bench-memory bench-editor bench-repl bench-parsing bench-libraries

build: ## build bin/pocaml
	CGO_ENABLED=0 go build $(BUILDFLAGS) -ldflags '-X main.commit=$(COMMIT)' -o $(BINARY) ./cmd/pocaml

setup: build ## install LLVM and a C compiler if they are missing
	@scripts/setup.sh

run: setup ## build and run an example
	bin/pocaml $(EXAMPLE)

test: setup ## run all tests
	go test -timeout 30m ./...

lint: setup linter ## check the Go and the C
	go build ./...
	go vet ./...
	$(GOLANGCI_LINT) run
	for variant in '' '-DPML_DEBUG' '-DPML_DOMAINS' '-DPML_DOMAINS -DPML_DEBUG'; do \
		$(CC) -std=gnu11 -Wall -Wextra -Werror -fsyntax-only $$variant -Ibuiltins builtins/*/*.c builtins/extras/*/*.c || exit 1; \
	done

linter: $(GOLANGCI_LINT)

$(GOLANGCI_LINT):
	GOBIN=$(@D) go install -ldflags='-s -w' github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

$(NFPM):
	GOBIN=$(@D) go install github.com/goreleaser/nfpm/v2/cmd/nfpm@$(NFPM_VERSION)

INSTALLED := bin/pocaml share/man/man1/pocaml.1 share/bash-completion/completions/pocaml

install: BUILDFLAGS := -trimpath
install: build ## install under PREFIX
	install -D -m 755 $(BINARY) '$(DESTDIR)$(PREFIX)/bin/pocaml'
	install -D -m 644 packaging/pocaml.1 '$(DESTDIR)$(PREFIX)/share/man/man1/pocaml.1'
	install -D -m 644 packaging/pocaml.bash '$(DESTDIR)$(PREFIX)/share/bash-completion/completions/pocaml'

uninstall:
	rm -f $(foreach file,$(INSTALLED),'$(DESTDIR)$(PREFIX)/$(file)')

dist: build $(NFPM) ## write tarballs, Debian packages and checksums to dist/
	NFPM='$(NFPM)' COMMIT=$(COMMIT) packaging/dist.sh

docker: ## build the image `pocaml`
	docker build --build-arg COMMIT=$(COMMIT) -t pocaml .

fuzz: setup ## hunt for crashes and wrong code
	scripts/fuzz.sh $(FUZZTIME)
	go run ./test/fuzz/cmd/hunt -programs 3000

fuzz-planted: setup ## check that the hunt catches three planted bugs
	scripts/planted.sh

bench: setup ## race against ocamlopt, and rewrite the table and chart of docs/performance.md
	@scripts/need.sh ocamlopt ocaml-nox
	@scripts/need.sh /usr/bin/time time
	go run ./test/bench -docs docs speed

bench-scripts: setup ## race starting a file, Printf and Scanf against OCaml
	@scripts/need.sh ocamlopt ocaml-nox
	@scripts/need.sh /usr/bin/time time
	go run ./test/bench scripts

bench-domains: setup ## compare two domains with one
	@scripts/need.sh /usr/bin/time time
	go run ./test/bench -runs 11 domains

bench-sizes: setup ## check the time and memory that very large programs take to build
	@scripts/need.sh /usr/bin/time time
	go run ./test/bench sizes

bench-memory: setup ## check the peak memory of a long run and of a large heap
	@scripts/need.sh /usr/bin/time time
	scripts/memory.sh

bench-editor: setup ## race the editor server against ocamlopt -i
	@scripts/need.sh ocamlopt ocaml-nox
	@scripts/need.sh /usr/bin/time time
	go run ./test/bench -runs 21 editor

bench-parsing: setup ## race generated lexers and parsers against ocamllex's and Menhir's
	@scripts/need.sh ocamlopt ocaml-nox
	@scripts/need.sh menhir menhir
	@scripts/need.sh /usr/bin/time time
	go run ./test/bench -runs 11 parsing

bench-libraries: setup ## race big integers and regular expressions against Zarith and Str
	@scripts/need.sh ocamlfind ocaml-findlib
	@scripts/need.sh /usr/bin/time time
	@ocamlfind query -qo zarith || { echo 'install libzarith-ocaml-dev'; exit 1; }
	go run ./test/bench libraries

bench-repl: setup ## race the REPL's answers against ocamlopt building hello world
	@scripts/need.sh ocamlopt ocaml-nox
	@scripts/need.sh /usr/bin/time time
	go run ./test/bench -runs 11 repl

toolchains: ## run the end-to-end cases under each LLVM, and for AArch64
	scripts/toolchains.sh

ubsan: setup ## run the end-to-end cases on a runtime built with UBSan
	POCAML_CC='gcc -fsanitize=undefined -fno-sanitize-recover=all' \
		go test -count=1 -timeout 60m -short ./test -run '^(TestRun|TestExamples)$$'

clean:
	rm -rf bin dist
