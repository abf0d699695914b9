;; Y, Cb and Cr to packed RGB, four pixels at a time, so reads and writes may run a few bytes past their end.
(module
  (import "scratch" "memory" (memory 1))

  ;; $deep is 1 where samples and results have two bytes. $halve is 1 where a pixel stands for two by two.
  ;; $gains holds floats: Y's gain and offset, the Cb and Cr of grey, then Cr to red, Cr and Cb to green, Cb to blue.
  (func (export "convertRow") (param $luma i32) (param $stride i32) (param $cb i32) (param $cr i32)
    (param $gains i32) (param $deep i32) (param $halve i32) (param $count i32) (param $to i32)
    (local $y v128) (local $below v128) (local $u v128) (local $v v128) (local $redGreen v128) (local $blue v128)
    (local $colourStep i32)
    (local.set $colourStep (i32.shl (i32.const 2) (i32.add (local.get $deep) (local.get $halve))))
    (loop $fourPixels
      (if (local.get $deep)
        (then
          (local.set $y (v128.load (local.get $luma)))
          (local.set $below (v128.load (i32.add (local.get $luma) (local.get $stride))))
          (local.set $u (v128.load (local.get $cb)))
          (local.set $v (v128.load (local.get $cr))))
        (else
          (local.set $y (v128.load8x8_u (local.get $luma)))
          (local.set $below (v128.load8x8_u (i32.add (local.get $luma) (local.get $stride))))
          (local.set $u (v128.load8x8_u (local.get $cb)))
          (local.set $v (v128.load8x8_u (local.get $cr)))))
      (if (local.get $halve)
        (then (local.set $y (i32x4.extadd_pairwise_i16x8_u (i16x8.add (local.get $y) (local.get $below)))))
        (else
          (local.set $y (i32x4.extend_low_i16x8_u (local.get $y)))
          (local.set $u (i8x16.shuffle 0 1 0 1 2 3 2 3 4 5 4 5 6 7 6 7 (local.get $u) (local.get $u)))
          (local.set $v (i8x16.shuffle 0 1 0 1 2 3 2 3 4 5 4 5 6 7 6 7 (local.get $v) (local.get $v)))))
      (local.set $y (f32x4.add
        (f32x4.mul (f32x4.convert_i32x4_s (local.get $y)) (v128.load32_splat (local.get $gains)))
        (v128.load32_splat offset=4 (local.get $gains))))
      (local.set $u (f32x4.sub (f32x4.convert_i32x4_s (i32x4.extend_low_i16x8_u (local.get $u))) (v128.load32_splat offset=8 (local.get $gains))))
      (local.set $v (f32x4.sub (f32x4.convert_i32x4_s (i32x4.extend_low_i16x8_u (local.get $v))) (v128.load32_splat offset=8 (local.get $gains))))
      (local.set $redGreen (i16x8.narrow_i32x4_u
        (call $rounded (f32x4.add (local.get $y) (f32x4.mul (local.get $v) (v128.load32_splat offset=12 (local.get $gains)))))
        (call $rounded (f32x4.add (local.get $y) (f32x4.add
          (f32x4.mul (local.get $v) (v128.load32_splat offset=16 (local.get $gains)))
          (f32x4.mul (local.get $u) (v128.load32_splat offset=20 (local.get $gains))))))))
      (local.set $blue (call $rounded (f32x4.add (local.get $y) (f32x4.mul (local.get $u) (v128.load32_splat offset=24 (local.get $gains))))))
      (local.set $blue (i16x8.narrow_i32x4_u (local.get $blue) (local.get $blue)))
      (if (local.get $deep)
        (then
          (v128.store (local.get $to) (i8x16.shuffle 0 1 8 9 16 17 2 3 10 11 18 19 4 5 12 13 (local.get $redGreen) (local.get $blue)))
          (v128.store offset=16 (local.get $to) (i8x16.shuffle 20 21 6 7 14 15 22 23 0 0 0 0 0 0 0 0 (local.get $redGreen) (local.get $blue))))
        (else
          (v128.store (local.get $to) (i8x16.swizzle
            (i8x16.narrow_i16x8_u (local.get $redGreen) (local.get $blue))
            (v128.const i8x16 0 4 8 1 5 9 2 6 10 3 7 11 0 0 0 0)))))
      (local.set $luma (i32.add (local.get $luma) (i32.shl (local.get $colourStep) (i32.const 1))))
      (local.set $cb (i32.add (local.get $cb) (local.get $colourStep)))
      (local.set $cr (i32.add (local.get $cr) (local.get $colourStep)))
      (local.set $to (i32.add (local.get $to) (i32.shl (i32.const 12) (local.get $deep))))
      (br_if $fourPixels (i32.gt_s (local.tee $count (i32.sub (local.get $count) (i32.const 4))) (i32.const 0)))))

  ;; Adds $count samples to as many sums of two bytes, or begins those afresh where $keep is 0.
  (func (export "addRow") (param $from i32) (param $deep i32) (param $keep i32) (param $count i32) (param $sums i32)
    (loop $eightSamples
      (v128.store (local.get $sums) (i16x8.add
        (i16x8.mul (v128.load (local.get $sums)) (i16x8.splat (local.get $keep)))
        (if (result v128) (local.get $deep) (then (v128.load (local.get $from))) (else (v128.load8x8_u (local.get $from))))))
      (local.set $from (i32.add (local.get $from) (i32.shl (i32.const 8) (local.get $deep))))
      (local.set $sums (i32.add (local.get $sums) (i32.const 16)))
      (br_if $eightSamples (i32.gt_s (local.tee $count (i32.sub (local.get $count) (i32.const 8))) (i32.const 0)))))

  ;; Makes $count floats, each $weight times the total of $side of those sums.
  (func (export "sumCells") (param $sums i32) (param $side i32) (param $weight f32) (param $count i32) (param $to i32)
    (local $total i32) (local $end i32)
    (loop $eachCell
      (local.set $total (i32.const 0))
      (local.set $end (i32.add (local.get $sums) (i32.shl (local.get $side) (i32.const 1))))
      (loop $eachSum
        (local.set $total (i32.add (local.get $total) (i32.load16_u (local.get $sums))))
        (br_if $eachSum (i32.lt_u (local.tee $sums (i32.add (local.get $sums) (i32.const 2))) (local.get $end))))
      (f32.store (local.get $to) (f32.mul (f32.convert_i32_u (local.get $total)) (local.get $weight)))
      (local.set $to (i32.add (local.get $to) (i32.const 4)))
      (br_if $eachCell (local.tee $count (i32.sub (local.get $count) (i32.const 1))))))

  ;; Adding 2^23 + 2^22 rounds a float, and leaves the integer in its low bits.
  (func $rounded (param $value v128) (result v128)
    (i32x4.sub (f32x4.add (local.get $value) (f32x4.splat (f32.const 0x1.8p23))) (i32x4.splat (i32.const 0x4b400000)))))
