# The image runs Pocaml on sources mounted at /src:
#   docker run --rm -i --user "$(id -u)" -v "$PWD:/src" pocaml hello.ml
# `docker build --target test .` runs the tests instead.
ARG GO_IMAGE=golang:1.26.8-bookworm
ARG BASE_IMAGE=debian:12.11-slim
ARG LLVM_VERSION=14

FROM ${BASE_IMAGE} AS llvm
ARG LLVM_VERSION
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends clang-${LLVM_VERSION} libc6-dev libgmp-dev \
 && rm -rf /var/lib/apt/lists/*

FROM ${GO_IMAGE} AS build
WORKDIR /pocaml
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG COMMIT
RUN make install COMMIT=${COMMIT} DESTDIR=/installed

FROM build AS test
ARG LLVM_VERSION
RUN scripts/install-packages.sh clang-${LLVM_VERSION} libgmp-dev && make test

FROM llvm
COPY --from=build /installed /
# A container starts with an empty cache, so the runtime is built now, for every user.
RUN pocaml runtime /usr/local/lib/pocaml && pocaml -clean
WORKDIR /src
ENTRYPOINT ["pocaml"]
CMD ["-h"]
