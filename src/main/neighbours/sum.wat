;; Arithmetic on a vector of floats and a row of signed bytes. $count is a multiple of 8.
(module
  (import "scratch" "memory" (memory 1))

  (func $fourFloats (param $row i32) (result v128)
    (f32x4.convert_i32x4_s (i32x4.extend_low_i16x8_s (i16x8.extend_low_i8x16_s (v128.load32_zero (local.get $row))))))

  (func $total (param $four v128) (result f32)
    (f32.add
      (f32.add (f32x4.extract_lane 0 (local.get $four)) (f32x4.extract_lane 1 (local.get $four)))
      (f32.add (f32x4.extract_lane 2 (local.get $four)) (f32x4.extract_lane 3 (local.get $four)))))

  (func (export "unpack") (param $row i32) (param $scale f32) (param $count i32) (param $to i32)
    (loop $four
      (v128.store (local.get $to) (f32x4.mul (call $fourFloats (local.get $row)) (f32x4.splat (local.get $scale))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (local.set $row (i32.add (local.get $row) (i32.const 4)))
      (br_if $four (local.tee $count (i32.sub (local.get $count) (i32.const 4))))))

  (func (export "add") (param $from i32) (param $weight f32) (param $count i32) (param $to i32)
    (loop $four
      (v128.store (local.get $to) (f32x4.add (v128.load (local.get $to))
        (f32x4.mul (v128.load (local.get $from)) (f32x4.splat (local.get $weight)))))
      (local.set $to (i32.add (local.get $to) (i32.const 16)))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (br_if $four (local.tee $count (i32.sub (local.get $count) (i32.const 4))))))

  ;; Two sums, so that an addition need not wait for the one before.
  (func (export "dot") (param $a i32) (param $b i32) (param $count i32) (result f32)
    (local $even v128) (local $odd v128)
    (loop $eight
      (local.set $even (f32x4.add (local.get $even) (f32x4.mul (v128.load (local.get $a)) (v128.load (local.get $b)))))
      (local.set $odd (f32x4.add (local.get $odd) (f32x4.mul (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b)))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (br_if $eight (local.tee $count (i32.sub (local.get $count) (i32.const 8)))))
    (call $total (f32x4.add (local.get $even) (local.get $odd))))

  (func $largestSize (param $from i32) (param $count i32) (result f32)
    (local $most v128)
    (loop $four
      (local.set $most (f32x4.pmax (local.get $most) (f32x4.abs (v128.load (local.get $from)))))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (br_if $four (local.tee $count (i32.sub (local.get $count) (i32.const 4)))))
    (f32.max
      (f32.max (f32x4.extract_lane 0 (local.get $most)) (f32x4.extract_lane 1 (local.get $most)))
      (f32.max (f32x4.extract_lane 2 (local.get $most)) (f32x4.extract_lane 3 (local.get $most)))))

  ;; Scales the largest value to 127 and rounds. Gives the sum of the bytes' squares.
  (func (export "pack") (param $from i32) (param $count i32) (param $row i32) (result f32)
    (local $gain v128) (local $whole v128) (local $squares v128)
    (local.set $gain (f32x4.splat (f32.div (f32.const 127) (f32.max (f32.const 1e-30) (call $largestSize (local.get $from) (local.get $count))))))
    (loop $four
      (local.set $whole (f32x4.nearest (f32x4.mul (v128.load (local.get $from)) (local.get $gain))))
      (local.set $squares (f32x4.add (local.get $squares) (f32x4.mul (local.get $whole) (local.get $whole))))
      ;; Adding 2^23 + 2^22 leaves the integer in the float's low bits.
      (v128.store32_lane 0 (local.get $row) (i8x16.swizzle
        (f32x4.add (local.get $whole) (f32x4.splat (f32.const 0x1.8p23)))
        (v128.const i8x16 0 4 8 12 0 0 0 0 0 0 0 0 0 0 0 0)))
      (local.set $from (i32.add (local.get $from) (i32.const 16)))
      (local.set $row (i32.add (local.get $row) (i32.const 4)))
      (br_if $four (local.tee $count (i32.sub (local.get $count) (i32.const 4)))))
    (call $total (local.get $squares))))
