#lang racket
(define (safe? column gap placed)
  (match placed
    ['() #t]
    [(cons other rest)
     (if (= other column) #f (if (= (+ other gap) column) #f (if (= (- other gap) column) #f (safe? column (add1 gap) rest))))]))
(define (ways n row column placed)
  (if (= row n) 1
      (if (= column n) 0
          (+ (if (safe? column 1 placed) (ways n (add1 row) 0 (cons column placed)) 0) (ways n row (add1 column) placed)))))
(ways 11 0 0 '())
