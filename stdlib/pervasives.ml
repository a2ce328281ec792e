include Stdlib
