#lang racket
;; A spreadsheet whose cells tell their watchers when they change; it keeps the sum and the peak of a column.
(define (cell value) (vector value '()))
(define (get c) (vector-ref c 0))
(define (watch! c action) (vector-set! c 1 (cons action (vector-ref c 1))))
(define (notify watchers) (match watchers ['() (void)] [(cons action rest) (begin (action) (notify rest))]))
(define (put! c value) (if (= (get c) value) (void) (begin (vector-set! c 0 value) (notify (vector-ref c 1)))))
(define (formula f a b)
  (let* ((result (cell (f (get a) (get b)))) (refresh (λ () (put! result (f (get a) (get b))))))
    (begin (begin (watch! a refresh) (watch! b refresh)) result)))
(define (column n) (if (zero? n) '() (cons (cell n) (column (sub1 n)))))
(define (running f above cells) (match cells ['() above] [(cons c rest) (running f (formula f above c) rest)]))
(define (plus a b) (+ a b))
(define (minus a b) (- a b))
(define (larger a b) (if (< b a) a b))
(define (edit cells entry report total)
  (match cells
    ['() (cons entry total)]
    [(cons c rest) (begin (put! c entry) (edit rest (if (< entry 620) (+ entry 377) (- entry 620)) report (+ total (get report))))]))
(define (days n cells entry report total)
  (if (zero? n) total
      (match (edit cells entry report total) [(cons next sum) (days (sub1 n) cells next report sum)])))
(let* ((cells (column 30))
       (report (formula minus (running plus (cell 0) cells) (running larger (cell 0) cells))))
  (days 13000 cells 1 report 0))
