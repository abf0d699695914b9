;; The inner loops of all resampling, as WebAssembly SIMD: several times faster than JavaScript.
;; A pixel is a vector of four floats, the last unused, so reads and writes may run a few bytes past their end.
(module
  (import "scratch" "memory" (memory 1))

  (func $storePixel (param $to i32) (param $pixel v128)
    ;; Adding 2^23 + 2^22 rounds a float, and leaves the integer in its low bits.
    (local.set $pixel (i32x4.sub (f32x4.add (local.get $pixel) (f32x4.splat (f32.const 0x1.8p23))) (i32x4.splat (i32.const 0x4b400000))))
    (local.set $pixel (i16x8.narrow_i32x4_s (local.get $pixel) (local.get $pixel)))
    (v128.store32_lane 0 (local.get $to) (i8x16.narrow_i16x8_u (local.get $pixel) (local.get $pixel))))

  (func $lowFloats (param $shorts v128) (result v128)
    (f32x4.convert_i32x4_s (i32x4.extend_low_i16x8_u (local.get $shorts))))

  (func $highFloats (param $shorts v128) (result v128)
    (f32x4.convert_i32x4_s (i32x4.extend_high_i16x8_u (local.get $shorts))))

  (func $mix (param $from v128) (param $to v128) (param $part v128) (result v128)
    (f32x4.add (local.get $from) (f32x4.mul (f32x4.sub (local.get $to) (local.get $from)) (local.get $part))))

  ;; Adds up $taps rows of bytes, each times its weight, into one row of floats.
  (func (export "blendRows") (param $from i32) (param $stride i32) (param $weights i32) (param $taps i32) (param $to i32)
    (local $end i32) (local $at i32) (local $tap i32) (local $weightsEnd i32)
    (local $weight v128) (local $shorts v128) (local $low v128) (local $high v128)
    (local.set $end (i32.add (local.get $from) (local.get $stride)))
    (local.set $weightsEnd (i32.add (local.get $weights) (i32.shl (local.get $taps) (i32.const 2))))
    (loop $eightBytes
      (local.set $low (local.tee $high (f32x4.splat (f32.const 0))))
      (local.set $at (local.get $from))
      (local.set $tap (local.get $weights))
      (loop $eachTap
        (local.set $weight (v128.load32_splat (local.get $tap)))
        (local.set $shorts (v128.load8x8_u (local.get $at)))
        (local.set $low (f32x4.add (local.get $low) (f32x4.mul (local.get $weight) (call $lowFloats (local.get $shorts)))))
        (local.set $high (f32x4.add (local.get $high) (f32x4.mul (local.get $weight) (call $highFloats (local.get $shorts)))))
        (local.set $at (i32.add (local.get $at) (local.get $stride)))
        (br_if $eachTap (i32.lt_u (local.tee $tap (i32.add (local.get $tap) (i32.const 4))) (local.get $weightsEnd))))
      (v128.store (local.get $to) (local.get $low))
      (v128.store offset=16 (local.get $to) (local.get $high))
      (local.set $to (i32.add (local.get $to) (i32.const 32)))
      (br_if $eightBytes (i32.lt_u (local.tee $from (i32.add (local.get $from) (i32.const 8))) (local.get $end)))))

  ;; Makes $count pixels of bytes, each from the $taps pixels of a row of floats that begin at its start.
  (func (export "blendColumns") (param $row i32) (param $starts i32) (param $weights i32) (param $taps i32) (param $count i32) (param $to i32)
    (local $at i32) (local $left i32) (local $sum v128)
    (loop $eachPixel
      (local.set $at (i32.add (local.get $row) (i32.mul (i32.load (local.get $starts)) (i32.const 12))))
      (local.set $sum (f32x4.splat (f32.const 0)))
      (local.set $left (local.get $taps))
      (loop $eachTap
        (local.set $sum (f32x4.add (local.get $sum) (f32x4.mul (v128.load (local.get $at)) (v128.load32_splat (local.get $weights)))))
        (local.set $at (i32.add (local.get $at) (i32.const 12)))
        (local.set $weights (i32.add (local.get $weights) (i32.const 4)))
        (br_if $eachTap (local.tee $left (i32.sub (local.get $left) (i32.const 1)))))
      (call $storePixel (local.get $to) (local.get $sum))
      (local.set $to (i32.add (local.get $to) (i32.const 3)))
      (local.set $starts (i32.add (local.get $starts) (i32.const 4)))
      (br_if $eachPixel (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; Makes $count pixels by bilinear samples along a line, held between 0 and ($lastX, $lastY).
  (func (export "sampleLine") (param $from i32) (param $stride i32) (param $lastX f64) (param $lastY f64)
    (param $x f64) (param $y f64) (param $stepX f64) (param $stepY f64) (param $count i32) (param $to i32)
    (local $at i32) (local $place v128) (local $step v128) (local $last v128) (local $whole v128) (local $part v128)
    (local $partX v128) (local $upper v128) (local $lower v128)
    (local.set $place (f64x2.replace_lane 1 (f64x2.splat (local.get $x)) (local.get $y)))
    (local.set $step (f64x2.replace_lane 1 (f64x2.splat (local.get $stepX)) (local.get $stepY)))
    (local.set $last (f64x2.replace_lane 1 (f64x2.splat (local.get $lastX)) (local.get $lastY)))
    (loop $eachPixel
      (local.set $part (f64x2.pmin (local.get $last) (f64x2.pmax (f64x2.splat (f64.const 0)) (local.get $place))))
      (local.set $whole (i32x4.trunc_sat_f64x2_s_zero (local.get $part)))
      (local.set $part (f32x4.demote_f64x2_zero (f64x2.sub (local.get $part) (f64x2.floor (local.get $part)))))
      (local.set $partX (f32x4.splat (f32x4.extract_lane 0 (local.get $part))))
      (local.set $at (i32.add (local.get $from) (i32.add
        (i32.mul (i32x4.extract_lane 0 (local.get $whole)) (i32.const 3))
        (i32.mul (i32x4.extract_lane 1 (local.get $whole)) (local.get $stride)))))
      (local.set $upper (call $mix
        (call $lowFloats (v128.load8x8_u (local.get $at)))
        (call $lowFloats (v128.load8x8_u offset=3 (local.get $at))) (local.get $partX)))
      (local.set $at (i32.add (local.get $at) (local.get $stride)))
      (local.set $lower (call $mix
        (call $lowFloats (v128.load8x8_u (local.get $at)))
        (call $lowFloats (v128.load8x8_u offset=3 (local.get $at))) (local.get $partX)))
      (call $storePixel (local.get $to)
        (call $mix (local.get $upper) (local.get $lower) (f32x4.splat (f32x4.extract_lane 1 (local.get $part)))))
      (local.set $place (f64x2.add (local.get $place) (local.get $step)))
      (local.set $to (i32.add (local.get $to) (i32.const 3)))
      (br_if $eachPixel (local.tee $count (i32.sub (local.get $count) (i32.const 1)))))))
