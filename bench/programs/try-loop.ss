(define (at row i) (if (< i (vector-length row)) (vector-ref row i) (raise i)))
(define (loop row k i sum)
  (if (= k 0) sum (loop row (- k 1) (if (= i 3) 0 (+ i 1)) (+ sum (guard (n [(number? n) n]) (at row i))))))
(printf "~a\n" (loop (vector 5 7 9) 16000000 0 0))
