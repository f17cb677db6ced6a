<?xml version="1.0" encoding="UTF-8"?>
<features name="gapless-%1$s" xmlns="http://karaf.apache.org/xmlns/features/v1.4.0">
  <feature name="gapless" version="%1$s" description="The solver and its built-in plug-ins">
    <feature>scr</feature>
%2$s  </feature>
  <feature name="gapless-simd" version="%1$s" description="Kernels on the Vector API">
    <feature>gapless</feature>
%3$s  </feature>
</features>
