package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"

	"pocaml/driver/cache"
	"pocaml/driver/pipeline"
	"pocaml/driver/toolchain"
)

const version = "0.1.0"

// commit is set by the Makefile. Otherwise Go may have recorded it.
var commit string

func versionText() string {
	text := fmt.Sprintf("pocaml %s (commit %s)\n", version, findCommit())
	err := withToolchain(context.Background(), func(chain *toolchain.Toolchain) error {
		text += fmt.Sprintf("LLVM %s for %s: %s\n", chain.Version, chain.Triple, chain.Tools)
		return nil
	})
	if err != nil {
		text += fmt.Sprintf("no usable LLVM: %v\n", err)
	}
	return text
}

func findCommit() string {
	if commit != "" {
		return commit
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, setting := range info.Settings {
			if setting.Key == "vcs.revision" {
				return fmt.Sprintf("%.12s", setting.Value)
			}
		}
	}
	return "unknown"
}

func cleanCache() error {
	c, err := cache.Open()
	if err != nil {
		return err
	}
	defer c.Close()
	return c.Clean()
}

// installRuntime writes every variant of the runtime to a folder. If that is PREFIX/lib/pocaml,
// then PREFIX/bin/pocaml takes them from there, for every user.
func installRuntime(compiler *pipeline.Compiler, args []string) error {
	if len(args) != 1 || args[0] == "" || args[0][0] == '-' {
		return usageError("`pocaml runtime` takes one folder")
	}
	dir := args[0]
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	return interruptible(func(ctx context.Context) error {
		return withToolchain(ctx, func(chain *toolchain.Toolchain) error {
			for _, variant := range toolchain.Variants {
				name, content, err := chain.RuntimeToInstall(ctx, compiler.Builtins, variant)
				if err != nil {
					return err
				}
				if err := pipeline.WriteFile(filepath.Join(dir, name), content, 0o644); err != nil {
					return err
				}
			}
			return nil
		})
	})
}

func withToolchain(ctx context.Context, use func(*toolchain.Toolchain) error) error {
	tools, err := toolchain.Find()
	if err != nil {
		return err
	}
	c, err := cache.Open()
	if err != nil {
		return err
	}
	defer c.Close()
	chain, err := tools.Open(ctx, c)
	if err != nil {
		return err
	}
	return use(chain)
}
