#!/bin/sh
# Builds the stand-ins into the folder $1, with a folder for each library so that a test can leave one out.
set -e
home=$1
cd "$(dirname "$0")"
mkdir -p "$home/driver" "$home/nvrtc" "$home/nvrtc13" "$home/cublas" "$home/bin"
cp device.h "$home"
install -m 755 nvcc "$home/bin"
library() {
  folder=$1 name=$2
  shift 2
  g++ -std=c++17 -Wall -shared -fPIC -fcf-protection=none -DSTANDIN_HOME="\"$home\"" -Wl,-soname,"$name" \
    -o "$home/$folder/$name" "$@"
}
library driver libcuda.so.1 -O1 driver.cpp control.cpp grid.cpp -ldl -pthread
# JCuda asks for these two libraries' symbols by version.
library nvrtc libnvrtc.so.12 -DMAJOR=12 nvrtc.cpp -Wl,--default-symver "$home/driver/libcuda.so.1"
library cublas libcublas.so.12 -O2 cublas.cpp -Wl,--default-symver "$home/driver/libcuda.so.1"
library nvrtc13 libnvrtc.so.13 -DMAJOR=13 nvrtc.cpp "$home/driver/libcuda.so.1"
touch "$home/built"
