import { compileLoops } from '../../pixels/scratch.ts';

/** The four corners along one line of a stump's 3 x 3 grid, from the table of sums; then on to the next line. */
const nextLine = `
  (v128.load32_lane 3 (i32.add (local.get $at) (local.get $three))
    (v128.load32_lane 2 (i32.add (local.get $at) (local.get $two))
      (v128.load32_lane 1 (i32.add (local.get $at) (local.get $one))
        (v128.load32_zero (local.get $at)))))
  (local.set $at (i32.add (local.get $at) (local.get $down)))`;

/** The sums of the three cells between two lines, and a fourth lane of no meaning. */
const cellsBetween = (upper: string, lower: string) => `
  (local.set $strip (i32x4.sub (local.get ${lower}) (local.get ${upper})))
  (i32x4.sub (i8x16.shuffle 4 5 6 7 8 9 10 11 12 13 14 15 0 1 2 3 (local.get $strip) (local.get $strip)) (local.get $strip))`;

/**
 * `stagesPassed(window, grids, votes, ends, thresholds, stageCount)`, all addresses but the last. A stump's pattern
 * has a bit for each outer cell, clockwise from the top left, that is no darker than the middle.
 */
export const { stagesPassed } = compileLoops<'stagesPassed'>(`
(func (export "stagesPassed") (param $window i32) (param $grid i32) (param $votes i32) (param $ends i32)
  (param $thresholds i32) (param $stageCount i32) (result i32)
  (local $stage i32) (local $stump i32) (local $end i32) (local $sum f64)
  (local $at i32) (local $one i32) (local $two i32) (local $three i32) (local $down i32)
  (local $a v128) (local $b v128) (local $c v128) (local $d v128) (local $strip v128) (local $middle v128)
  (loop $eachStage
    (local.set $sum (f64.const 0))
    (local.set $end (i32.load (i32.add (local.get $ends) (i32.shl (local.get $stage) (i32.const 2)))))
    (loop $eachStump
      (local.set $at (i32.add (local.get $window) (i32.load (local.get $grid))))
      (local.set $one (i32.load offset=4 (local.get $grid)))
      (local.set $down (i32.load offset=8 (local.get $grid)))
      (local.set $three (i32.add (local.get $one) (local.tee $two (i32.shl (local.get $one) (i32.const 1)))))
      ${['$a', '$b', '$c', '$d'].map((line) => `(local.set ${line} ${nextLine})`).join('')}
      ;; From here $a, $b and $c are the three rows of cells.
      (local.set $a ${cellsBetween('$a', '$b')})
      (local.set $b ${cellsBetween('$b', '$c')})
      (local.set $c ${cellsBetween('$c', '$d')})
      (local.set $middle (i8x16.shuffle 4 5 6 7 4 5 6 7 4 5 6 7 4 5 6 7 (local.get $b) (local.get $b)))
      ;; A byte for each cell, four to a row; the swizzle puts the outer ones in the pattern's order.
      (local.set $d (i8x16.narrow_i16x8_s
        (i16x8.narrow_i32x4_s (i32x4.ge_s (local.get $a) (local.get $middle)) (i32x4.ge_s (local.get $b) (local.get $middle)))
        (i16x8.narrow_i32x4_s (i32x4.ge_s (local.get $c) (local.get $middle)) (local.get $middle))))
      (local.set $at (i8x16.bitmask (i8x16.swizzle (local.get $d) (v128.const i8x16 4 8 9 10 6 2 1 0 -1 -1 -1 -1 -1 -1 -1 -1))))
      (local.set $sum (f64.add (local.get $sum)
        (f64.promote_f32 (f32.load (i32.add (local.get $votes) (i32.shl (local.get $at) (i32.const 2)))))))
      (local.set $votes (i32.add (local.get $votes) (i32.const 1024)))
      (local.set $grid (i32.add (local.get $grid) (i32.const 16)))
      (br_if $eachStump (i32.lt_u (local.tee $stump (i32.add (local.get $stump) (i32.const 1))) (local.get $end))))
    (if (f64.lt (local.get $sum)
        (f64.promote_f32 (f32.load (i32.add (local.get $thresholds) (i32.shl (local.get $stage) (i32.const 2))))))
      (then (return (local.get $stage))))
    (br_if $eachStage (i32.lt_u (local.tee $stage (i32.add (local.get $stage) (i32.const 1))) (local.get $stageCount))))
  (local.get $stageCount))
`);
