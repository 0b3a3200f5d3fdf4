FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && apt-get install -y --no-install-recommends \
    ninja-build zip libhwy-dev libfmt-dev nlohmann-json3-dev zlib1g-dev libmd-dev libutf8proc-dev libutfcpp-dev
COPY . $SRC/badegg
COPY .clusterfuzzlite/build.sh $SRC/
WORKDIR $SRC/badegg
