(define (dive depth k) (if (= depth 0) (raise k) (+ 1 (dive (- depth 1) k))))
(printf "~a\n" (do ([k 30000 (- k 1)] [sum 0 (+ sum (guard (n [(number? n) n]) (dive 1000 k)))]) ((= k 0) sum)))
